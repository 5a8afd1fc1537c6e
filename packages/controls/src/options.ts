import type { Strings } from './strings';

export interface Chapter {
  start: number;
  end: number;
  title: string;
}

/** What the audio layout says is playing. */
export interface NowPlaying {
  title?: string;
  artist?: string;
  /** An image file. Give the same object for as long as the cover is the same. */
  cover?: Blob;
}

/** Why the media failed, as the name of the string that tells the viewer. */
export type ErrorReason = `error${
  | 'Missing'
  | 'Forbidden'
  | 'Server'
  | 'Changed'
  | 'Empty'
  | 'NotMedia'
  | 'Format'
  | 'Protected'
  | 'TooLarge'
  | 'Damaged'
  | 'Player'}`;

/** A way to float the picture in place of the element's own `requestPictureInPicture()`. */
export interface FloatingWindow {
  readonly isOpen: boolean;
  open(): Promise<unknown>;
  close(): void;
}

export interface ControlsOptions {
  /** What goes full screen. It must contain the controls. By default the media element's parent. */
  container?: HTMLElement;
  /** 'audio' is a single bar that never hides. By default it follows the kind of element. */
  layout?: 'video' | 'audio';
  strings?: Partial<Strings>;
  /**
   * Supplies a preview picture from at or near `time`, which the controls close after use. If it is absent or returns
   * undefined, the controls take previews from a hidden native video. Once the pointer rests they ask again, with
   * `exact`, for the very frame that a seek to that time would show.
   */
  preview?(time: number, options: { exact: boolean }): Promise<ImageBitmap | null> | undefined;
  /** Used when no `chapters` text track has cues. */
  chapters?(): readonly Chapter[];
  /** The frame rate, or 0 if it is unknown. With it, the first frame step need not search for the next frame. */
  frameRate?(): number;
  /**
   * Called with the height, in pixels, that the bar covers at the bottom of the picture, so that subtitles can move
   * above it.
   */
  onInset?(pixels: number): void;
  nowPlaying?(): NowPlaying;
  /** Says more about `media.error` than its code does. */
  errorReason?(): ErrorReason | undefined;
  /** Whether the file is known to be cut off, which the viewer is then told. */
  isIncomplete?(): boolean;
  /** The factor by which subtitles are scaled. If it is given, the menu offers to change it. */
  subtitleScale?: { value: number };
  /** Called when the viewer has chosen an audio track, or subtitles, or none. */
  onTrackChosen?(type: 'audio' | 'subtitles'): void;
  floatingWindow?: FloatingWindow;
}
