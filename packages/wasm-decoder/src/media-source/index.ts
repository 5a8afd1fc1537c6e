// The page's side of Media Source Extensions. Parsing and buffering happen in media-source.worker.ts.
export {
  type AppendWindow,
  type BufferCommand,
  type BufferState,
  type ByteStreamFormat,
  EMPTY_STATE,
  generatesTimestamps,
  START_ALLOWANCE,
} from './buffer-state';
export { byteStreamFormat } from './byte-stream-type';
export { planEviction } from './eviction';
export { commonRanges, highestEnd } from './ranges';
export { StoreClient } from './store-client';
