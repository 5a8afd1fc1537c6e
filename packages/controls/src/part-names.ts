/** Every `::part` name, for the `exportparts` of a host that nests the controls in a shadow root of its own. */
export const PARTS = [
  'controls',
  'bar',
  'button',
  'play-button',
  'mute-button',
  'subtitles-button',
  'settings-button',
  'pip-button',
  'fullscreen-button',
  'overlay-button',
  'timeline',
  'buffered',
  'played',
  'knob',
  'preview',
  'volume',
  'time',
  'chapter',
  'menu',
  'menu-item',
  'spinner',
  'status',
  'error',
] as const;

export type PartName = (typeof PARTS)[number];
