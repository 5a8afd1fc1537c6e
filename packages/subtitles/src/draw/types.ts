import type { AssEvent, AssFrame, AssFrameRequest, SubtitleBitmap } from '../types';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/**
 * Holds a bitmap cue's pixels, which are kept only near the playback position. After a seek the cue may be active while
 * `bitmap` is still null.
 */
export interface BitmapSlot {
  bitmap: SubtitleBitmap | null;
  /** Called when the pixels are back. The overlay sets it, in order to draw them. */
  onFilled?: () => void;
}

/** Draws the events of one ASS script into pixels. */
export interface AssRasterizer {
  render(request: AssFrameRequest): Promise<AssFrame>;
  close(): void;
}

/** The styles and fonts that the events of one script share. */
export interface AssScript {
  open(): AssRasterizer;
}

/** What a cue has to show beyond what a VTTCue holds. */
export interface CueExtras {
  /** The STYLE blocks of its WebVTT file: the same array for each of the file's cues. */
  styles?: readonly string[];
  slot?: BitmapSlot;
  ass?: { script: AssScript; event: AssEvent };
}

/** Where things are in the layer, in CSS pixels. */
export interface Stage {
  /** The whole picture, which `object-fit` may make larger than the layer. */
  picture: Box;
  /** What can be seen of it. */
  visible: Box;
  layer: Box;
  /** The top of the controls, or the bottom of the layer. */
  floor: number;
}
