export { locateAsset, setAssetLocator } from './assets';
export { AnyVideoError, ERROR_KINDS, type ErrorCode, messageOf } from './errors';
export type * from './feed';
export type * from './types';
