// The entry `@anyvideo/wasm-decoder`.
export { type ClipFormat, type ClipOptions, exportClip, setFfmpegCoreFolder } from '@anyvideo/convert';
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
