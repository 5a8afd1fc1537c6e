// The entry `@anyvideo/renderer/subtitles`.

export type { AssRasterizer, AssScript, BitmapSlot, CueExtras as CueArt } from '@anyvideo/subtitles';
export { SubtitleOverlay } from '@anyvideo/subtitles';
