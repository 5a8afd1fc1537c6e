// The entry `@anyvideo/wasm-decoder/media-source`.
export {
  type AppendWindow,
  type BufferCommand,
  type BufferState,
  type ByteStreamFormat,
  byteStreamFormat,
  commonRanges,
  EMPTY_STATE,
  generatesTimestamps,
  highestEnd,
  planEviction,
  START_ALLOWANCE,
  StoreClient,
} from '@anyvideo/media-source';
