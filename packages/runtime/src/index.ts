export { locateAsset, nameOfAsset, setAssetLocator } from './assets';
export { Budget, type Claim, type Priority } from './budget';
export { concat } from './concat';
export { AnyVideoError, closedError, ERROR_KINDS, type ErrorCode, hasCode, messageOf, shortAddress } from './errors';
export { freeBytes } from './free-bytes';
export { importLazy } from './import-lazy';
export { checkPictureSize, checkStreamCount, LIMITS, picturesTooLarge, tooLarge } from './limits';
export { loadNodeHost, nodeHost } from './node/host';
export { pageState } from './page-state';
export { claimPlaybackSession } from './quirks/audio-session';
export { correctFrameColor } from './quirks/frame-color';
export { keepScreenOn } from './quirks/screen-lock';
export { audioDecoderFault, mayNotReorder } from './quirks/webcodecs';
export {
  isRefusal,
  type PreparedRequest,
  prepareRequest,
  type RequestChanges,
  type RequestOptions,
  type ResolveRequest,
} from './requests';
export { type RetryPolicy, retryDelay } from './retry';
export { beginSlice, breathe, nextTask } from './rpc/breathe';
export { expose, exposeUntil, proxy, type Remote, transfer, wrap } from './rpc/comlink';
export { spawnWorker } from './rpc/spawn-worker';
export { WorkerClient } from './rpc/worker-client';
export { coreCount, type Lane, type WorkerLease, WorkerPool } from './rpc/worker-pool';
export { type Config, retryPolicy, settings } from './settings';
export { Signal } from './signal';
export type { LineChunk, LineDemand } from './sound-line';
