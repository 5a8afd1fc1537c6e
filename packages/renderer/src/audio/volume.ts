/** Seconds. A step in the gain would click. */
const TIME_CONSTANT = 0.005;
/** Milliseconds for the last run to fade out. */
const FADE_ALLOWANCE = 100;

/**
 * The gain nodes between a playout and the speakers. They outlast the worklet nodes, which change with each pause or
 * seek, so the page can connect its own graph to them.
 */
export class VolumeStage {
  readonly input: GainNode;
  readonly output: GainNode;

  constructor(context: AudioContext, volume: number) {
    this.input = new GainNode(context);
    this.output = new GainNode(context, { gain: volume });
    this.input.connect(this.output);
    this.output.connect(context.destination);
  }

  setVolume(volume: number, sounding: boolean): void {
    const { gain, context } = this.output;
    // A ramp does not advance while no sound passes, and would be heard at the start of the next.
    if (sounding) gain.setTargetAtTime(volume, context.currentTime, TIME_CONSTANT);
    else gain.setValueAtTime(volume, context.currentTime);
  }

  close(): void {
    setTimeout(() => {
      this.input.disconnect();
      this.output.disconnect();
    }, FADE_ALLOWANCE);
  }
}
