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
  /**
   * Supplies a preview picture from at or near `time`, which the controls close after use. If it is absent or returns
   * undefined, the controls take previews from a hidden native video.
   */
  preview?(time: number): Promise<ImageBitmap | null> | undefined;
  /** Used when no `chapters` text track has cues. */
  chapters?(): readonly Chapter[];
  /** The frame rate, or 0 if it is unknown. With it, the first frame step need not search for the next frame. */
  frameRate?(): number;
  /**
   * Called with the height, in pixels, that the bar covers at the bottom of the picture, so that subtitles can move
   * above it.
   */
  onInset?(pixels: number): void;
}
