export { locateAsset, nameOfAsset, setAssetLocator } from './assets';
export { concat } from './concat';
export { AnyVideoError, closedError, ERROR_KINDS, type ErrorCode, hasCode, messageOf, shortAddress } from './errors';
export { importLazy } from './import-lazy';
export { checkPictureSize, LIMITS, picturesTooLarge } from './limits';
export { pageState } from './page-state';
export {
  isRefusal,
  type PreparedRequest,
  prepareRequest,
  type RequestChanges,
  type RequestOptions,
  type ResolveRequest,
} from './requests';
export { type RetryPolicy, retryDelay } from './retry';
export { breathe } from './rpc/breathe';
export { expose, proxy, type Remote, transfer, wrap } from './rpc/comlink';
export { spawnWorker } from './rpc/spawn-worker';
export { WorkerClient } from './rpc/worker-client';
export { type Config, retryPolicy, settings } from './settings';
export { Signal } from './signal';
