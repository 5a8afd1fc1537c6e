export { SubtitleOverlay } from './overlay';
export type { AssRasterizer, AssScript, BitmapSlot, CueArt } from './types';
