export { type Controls, createControls } from './controls';
export { adjacentChapter } from './media/adjacent-chapter';
export type { Chapter, ControlsOptions, ErrorReason, FloatingWindow, NowPlaying } from './options';
export { PARTS } from './part-names';
export { ENGLISH, type Strings } from './strings';
