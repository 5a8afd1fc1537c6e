export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Straight-alpha RGBA. */
export interface Sprite extends Box {
  pixels: Uint8ClampedArray<ArrayBuffer>;
}

export interface Bitmap {
  /** The size of the plane on which the sprites lie. */
  width: number;
  height: number;
  sprites: Sprite[];
}

/** Pixels are held only near the position, so after a seek a cue may be active before they are back. */
export interface BitmapSlot {
  bitmap: Bitmap | null;
  /** Set by whoever draws it. */
  onFilled?: () => void;
}

export interface AssEvent {
  order: number;
  fields: string;
}

export interface AssRasterizer {
  render(request: {
    time: number;
    width: number;
    height: number;
    videoWidth: number;
    videoHeight: number;
    /** The events around `time`; absent when they are the same as last time. */
    events?: Array<AssEvent & { id: number; start: number; end: number }>;
  }): Promise<{
    /** Absent when the picture is unchanged, null when it is empty. */
    sprite?: Sprite | null;
    /** Characters that no font has. */
    missing: string[];
  }>;
  close(): void;
}

/** The styles and fonts that the events of one script share. */
export interface AssScript {
  open(): AssRasterizer;
}

/** What a cue has to show beyond what a VTTCue holds. */
export interface CueArt {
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
