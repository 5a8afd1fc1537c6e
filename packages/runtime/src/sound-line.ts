// A sound line is a MessageChannel from a decode worker to the audio thread, on which samples bypass the page. The two
// ends are in packages that do not know each other, so their messages are declared here. Times are those of the
// playout's clock.

/** From the worker: every chunk that it decodes, in order. */
export interface LineChunk {
  readonly time: number;
  readonly sampleRate: number;
  readonly channels: Float32Array[];
  readonly channelMask: number;
}

/** From the audio thread, a few times a second. */
export interface LineDemand {
  /** The sound before this time has been played. */
  position: number;
  /** The worker should decode up to here. */
  until: number;
}
