/** Straight-alpha RGBA, at its place on a plane that covers the picture. */
export interface Sprite {
  x: number;
  y: number;
  width: number;
  height: number;
  pixels: Uint8ClampedArray<ArrayBuffer>;
}

/** A subtitle that is stored as pixels, as on a DVD or Blu-ray. */
export interface SubtitleBitmap {
  /** The size of the plane. */
  width: number;
  height: number;
  sprites: Sprite[];
}

/** An ASS event as Matroska stores it. */
export interface AssEvent {
  /** Of two events on one layer, the later in the script is drawn on top. */
  order: number;
  /** Layer, Style, Name, MarginL, MarginR, MarginV, Effect and Text, between commas. */
  fields: string;
}

/** One cue, whatever format it came in. */
export interface Subtitle {
  start: number;
  /** Infinity where only the next subtitle ends it. */
  end: number;
  /** WebVTT cue text and cue settings. */
  text: string;
  settings: string;
  ass?: AssEvent;
  bitmap?: SubtitleBitmap;
}

export interface TimedAssEvent extends AssEvent {
  id: number;
  start: number;
  end: number;
}

/** How the lines of a script that have no fixed place are adapted to the viewer. */
export interface DialogueLayout {
  /** Multiplies their size. */
  scale: number;
  /** The share of the picture's height, at its bottom, that they keep clear of. */
  covered: number;
}

/** Asks libass for the picture at `time`, in `width` by `height` pixels. */
export interface AssFrameRequest {
  time: number;
  width: number;
  height: number;
  videoWidth: number;
  videoHeight: number;
  dialogue?: DialogueLayout;
  /** The events around `time`; absent when they are the same as last time. */
  events?: TimedAssEvent[];
}

export interface AssFrame {
  /** Absent when the picture is unchanged, null when it is empty. */
  sprite?: Sprite | null;
  /** Characters that were wanted, and that no font has. */
  missing: string[];
}
