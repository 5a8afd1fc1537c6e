import type { ColorInfo, DecodedFrame, Packet } from '@anyvideo/wasm-decoder';

/** What a video is encoded to: upright, with square pixels. */
export interface VideoTarget {
  width: number;
  height: number;
  /** Nominal, for the encoder's rate control. */
  frameRate: number;
  /** Frames are left out to stay within this. */
  maxFrameRate?: number;
  bitRate: number;
}

/** A frame at its place in the output. It is closed once the next is asked for. */
export interface TimedFrame {
  frame: DecodedFrame;
  time: number;
  duration: number;
}

/** A tier that has been found able to encode a target. */
export interface PictureEncoder {
  codec: string;
  codecString: string;
  /** The pictures are to have this `color`. The first packet has the `config`, if the codec needs one. */
  encode(frames: AsyncIterable<TimedFrame>, color: ColorInfo, signal: AbortSignal): AsyncGenerator<Packet, void>;
}

/** Seconds between key frames, which is how far a player may have to decode after a seek. */
export const KEY_FRAME_INTERVAL = 2;
