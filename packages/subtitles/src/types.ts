/** Straight-alpha RGBA, at its place on a plane that covers the picture. */
export interface Sprite {
  x: number;
  y: number;
  width: number;
  height: number;
  pixels: Uint8ClampedArray<ArrayBuffer>;
}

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
