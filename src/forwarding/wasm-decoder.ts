// The entry `@anyvideo/wasm-decoder`.
export {
  AnyVideoError,
  ERROR_KINDS,
  type ErrorCode,
  hasCode,
  importLazy,
  locateAsset,
  messageOf,
  setAssetLocator,
} from '@anyvideo/runtime';
export * from '@anyvideo/wasm-decoder';
