export {
  type AppendWindow,
  type BufferCommand,
  type BufferState,
  type ByteStreamFormat,
  EMPTY_STATE,
  generatesTimestamps,
  START_ALLOWANCE,
} from './buffers/buffer-state';
export { byteStreamFormat } from './buffers/byte-stream-type';
export { planEviction } from './buffers/eviction';
export { commonRanges, highestEnd } from './buffers/ranges';
export { StoreClient } from './buffers/store-client';
export { installGlobals } from './dom/install';
export { attach, MediaSource } from './dom/media-source';
export type { MediaSourceAttachment } from './dom/media-source-attachment';
export { identifyObjectUrl, sourceAt } from './dom/object-urls';
export { type Undo, undoAll, wrapMethod } from './dom/patch';
export { SourceBuffer } from './dom/source-buffer';
export { SourceBufferList } from './dom/source-buffer-list';
