import type { Strings } from './strings';

export interface Chapter {
  start: number;
  end: number;
  title: string;
}

export interface ControlsOptions {
  /** What goes full screen. It must contain the controls. By default the media element's parent. */
  container?: HTMLElement;
  /** 'audio' is a single bar that never hides. By default it follows the kind of element. */
  layout?: 'video' | 'audio';
  strings?: Partial<Strings>;
  /** A picture from at or near `time`, which the controls close. Given no promise, they ask a native video for it. */
  preview?(time: number): Promise<ImageBitmap | null> | undefined;
  /** Used when no `chapters` text track has cues. */
  chapters?(): readonly Chapter[];
  /** Frames a second, or 0. Spares the first frame step its search for the next frame. */
  frameRate?(): number;
  /** Told how many pixels at the bottom of the picture the bar covers. */
  onInset?(pixels: number): void;
}
