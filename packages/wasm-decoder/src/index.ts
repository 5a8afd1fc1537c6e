export { locateAsset, setAssetLocator } from './assets';
export { canDecode, canPlayType } from './codecs/codec-strings';
export { DecodedFrame } from './decode/decoded-frame';
export type { DecodeOptions, TrackDecoder } from './decode/track-decoder';
export { AnyVideoError, ERROR_KINDS, type ErrorCode, hasCode, messageOf } from './errors';
export type * from './feed';
export { type FeedOptions, type MediaInput, openFileFeed } from './file/file-feed';
export { Media, type OpenMediaOptions, openMedia, type RangeOptions } from './media';
export type * from './types';
