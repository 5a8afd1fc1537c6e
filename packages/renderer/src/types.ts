// The renderer's contract: what it takes in, and what it reports. Times are seconds on the media timeline.

/** Code points of ITU-T H.273; 2 is unspecified. */
export interface ColorInfo {
  matrix: number;
  primaries: number;
  transfer: number;
  fullRange: boolean;
  /** On a picture of Dolby Vision profile 5, as `@anyvideo/wasm-decoder` gives it. */
  dolbyVision?: {
    curves: Array<Array<{ from: number; to: number; constant: number; gains: number[] }>>;
    offset: number[];
    toNonlinear: number[];
    toLms: number[];
  };
}

export interface PlanarPixels {
  /** 'yuv' and 'gbr' have three planes and 'gray' one, each with an optional last for alpha; 'rgba' is packed. */
  layout: 'yuv' | 'gbr' | 'gray' | 'rgba';
  /** Above 8, samples are the low bits of little-endian 16-bit words. */
  bitDepth: number;
  /** Log2 of the subsampling; a chroma plane's size rounds up. */
  chromaShiftX: number;
  chromaShiftY: number;
  /** Strides are in bytes. The memory may be shared, and the last row may end at the picture's edge. */
  planes: Array<{ data: Uint8Array; stride: number }>;
}

export interface Picture {
  readonly time: number;
  readonly duration: number;
  /** The visible size of `pixels`. */
  readonly width: number;
  readonly height: number;
  /** After pixel aspect and rotation. */
  readonly displayWidth: number;
  readonly displayHeight: number;
  /** Clockwise degrees, applied after `mirrored`. */
  readonly rotation: 0 | 90 | 180 | 270;
  readonly mirrored: boolean;
  readonly color: ColorInfo;
  readonly scan: 'progressive' | 'top-first' | 'bottom-first';
  /** `pixels` have been scaled down towards the size on the screen. @internal */
  readonly isScaledDown?: boolean;
  readonly pixels: PlanarPixels | VideoFrame;
  close(): void;
}

export interface AudioChunk {
  readonly time: number;
  readonly sampleRate: number;
  /** One array a channel, in the order of the mask's bits. */
  readonly channels: Float32Array[];
  /** The speaker bits of WAVEFORMATEXTENSIBLE; 0 for the usual layout of that many channels. */
  readonly channelMask: number;
  /** Offered by a source that decodes in a worker. Without it, all samples pass through the page. */
  readonly line?: SoundLine;
}

/** A way for the samples that follow a chunk to go straight from a worker to the audio thread. */
export interface SoundLine {
  /** The same for all the chunks that one `open` would send. */
  readonly id: object;
  /**
   * Has the worker post the following chunks to `port`, timed as if this one ended at `end`, and decode as far as the
   * `{ position, until }` messages from that port ask. The iterator still gives them all, or those not yet played.
   */
  open(port: MessagePort, end: number): void;
}

/** Shows pictures on a canvas of its own. */
export interface VideoSink {
  /** The same element for the sink's whole life. Its intrinsic aspect ratio is the picture's display aspect. */
  readonly canvas: HTMLCanvasElement;
  /** Does ahead of time what `draw` would block on. Takes ownership of the picture, and gives the one to draw. */
  prepare?(picture: Picture): Promise<Picture>;
  /** Takes ownership of the picture. A `fleeting` one is soon replaced, as in playback, and may get a cheaper filter. */
  draw(picture: Picture, fleeting?: boolean): void;
  /**
   * As `draw`, for a GPU that would keep the page waiting: the canvas has changed when this resolves. Undefined where
   * `draw` is the better way, and the picture is then still the caller's.
   */
  drawInBackground?(picture: Picture, fleeting: boolean): Promise<void> | undefined;
  /**
   * Replaces the first field of the current, interlaced picture by its second, unless the sink is too slow for that.
   * Gives a promise where it draws in the background.
   */
  drawSecondField?(): Promise<void> | undefined;
  clear(): void;
  /** The current picture at its display size, as it is seen; null before the first. */
  snapshot(): Promise<ImageBitmap | null>;
  /** The canvas holds only as many pixels as the screen shows. Pin it while something else reads from it. */
  pinFullSize(pin: boolean): void;
  close(): void;
}

/** Whether a track's queue has decoded output for the current position. */
export type Supply =
  /** Nothing has come yet for this position since the source was set. */
  | 'empty'
  /** An underrun: the queue has been played out, and the source has more to come. */
  | 'dry'
  /** The queue reaches beyond the position. */
  | 'ready'
  /** The source has finished, or there is none. */
  | 'done';

export interface PlayoutListener {
  /** `audioSupply` or `videoSupply` changed. */
  supplyChanged(): void;
  /** Both sources have finished and the clock has passed the end of all that they gave. It stops there. */
  ended(): void;
  /** Once for each frame: the second field of an interlaced one is not reported. */
  presented(picture: Omit<Picture, 'pixels' | 'close'>): void;
  /** A source threw, or the sound or picture cannot be put out. */
  failed(error: unknown): void;
}

/**
 * Pulls pictures and sound into bounded queues, and presents them on one clock. It never calls its listener from
 * inside one of its own methods. A source that is replaced has its `return()` called, and what it still gives is dropped.
 */
export interface Playout {
  /** Never runs backwards between two calls of `moveTo`. */
  readonly currentTime: number;
  readonly audioSupply: Supply;
  /** Leaves 'empty' only once the first picture is drawn, which happens at once, paused or not, whatever its time. */
  readonly videoSupply: Supply;
  readonly quality: { totalFrames: number; droppedFrames: number };
  /** Drops both sources and all that is queued, and puts the clock at `time`. The last picture stays on screen. */
  moveTo(time: number): void;
  /**
   * As `moveTo`, but the source of pictures goes on, and the one for `time` becomes its first. Returns false and does
   * nothing unless playback is stopped and that picture is one of the next few.
   */
  stepTo?(time: number): boolean;
  /**
   * Chunks are placed by their times: what lies before the position or overlaps is cut, and gaps are silent. The clock
   * holds while the audio is 'empty' or 'dry'. Rate and layout may change from chunk to chunk. Sound that
   * `catchesUp` stays 'empty' and lets the clock run on until it has got ahead of it.
   */
  setAudio(source: AsyncIterator<AudioChunk> | null, catchesUp?: boolean): void;
  /** The clock never waits for pictures: late ones are dropped and counted, but the newest is always shown. */
  setVideo(source: AsyncIterator<Picture> | null, sink?: VideoSink): void;
  /** Ends playback at `time`, whatever the sources give beyond it. Infinity, or `moveTo`, lifts the limit. */
  endAt(time: number): void;
  setRunning(running: boolean): void;
  /** Sound is likely to be played soon. Gets the browser ready for it, so that `unlock` does not block the page. */
  expectSound(): void;
  /** Starts the sound hardware. Call it inside the user's gesture. */
  unlock(): void;
  setRate(rate: number, preservesPitch: boolean): void;
  setVolume(volume: number): void;
  /**
   * The node that carries this playout's sound, after the volume. It is connected to its context's destination, once.
   * 'before-volume' gives the node that feeds it.
   */
  audioOutput(tap?: 'before-volume'): AudioNode;
  close(): void;
}
