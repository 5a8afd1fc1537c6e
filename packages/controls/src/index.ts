export { type Controls, createControls } from './controls';
export type { Chapter, ControlsOptions } from './options';
export { PARTS } from './part-names';
export { ENGLISH, type Strings } from './strings';
