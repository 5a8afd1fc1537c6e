// The members of `Media` that playback does not need.
export { framesAt } from './frames-at';
export { decoderConfig, keyFrames, packets } from './packets';
export { peaks } from './peaks';
