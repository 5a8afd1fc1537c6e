/** Frames that go in or out in one call. */
const MAX_FRAMES = 1024;
/** Seconds of input that Sonic holds while it looks for a pitch period, with a margin. */
export const STRETCH_LOOKAHEAD = 0.05;
/** Seconds of output over which a drift is made good. */
const CORRECTION_TIME = 0.25;

type Call = (...values: number[]) => number;

/**
 * The package's own loader fetches and awaits, neither of which an audio callback can do, so the module is bound by its
 * minified names. They hold for the pinned version.
 */
function instantiate(binary: BufferSource) {
  const copy = (to: number, from: number, length: number) =>
    new Uint8Array(memory.buffer).copyWithin(to, from, from + length);
  const refuseToGrow = () => 0;
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), { a: { a: refuseToGrow, b: copy } });
  const memory = exports.c as WebAssembly.Memory;
  const calls = exports as Record<'d' | 'f' | 'o' | 'p' | 'q' | 'v' | 'A' | 'B' | 'G', Call>;
  calls.d();
  const { f: setSpeed, o: destroy, p: free, q: create, v: read, A: available, B: write, G: malloc } = calls;
  return { memory, setSpeed, destroy, free, create, read, available, write, malloc };
}

/** The Sonic time-stretch library, compiled when it is first needed. */
export class Sonic {
  readonly #binary: BufferSource;
  #library: ReturnType<typeof instantiate> | undefined;

  constructor(binary: BufferSource) {
    this.#binary = binary;
  }

  createStretcher(sampleRate: number, channelCount: number, rate: number): Stretcher {
    this.#library ??= instantiate(this.#binary);
    return new Stretcher(this.#library, sampleRate, channelCount, rate);
  }
}

/** Changes the speed of one stream of sound and keeps its pitch. */
export class Stretcher {
  readonly #sonic: ReturnType<typeof instantiate>;
  readonly #stream: number;
  readonly #interleaved: Float32Array;
  readonly #sampleRate: number;
  readonly #rate: number;
  /** Frames written, less those that the frames read stand for. */
  #surplus = 0;

  constructor(sonic: ReturnType<typeof instantiate>, sampleRate: number, channelCount: number, rate: number) {
    this.#sonic = sonic;
    this.#sampleRate = sampleRate;
    this.#rate = rate;
    this.#stream = sonic.create(sampleRate, channelCount);
    const buffer = sonic.malloc(4 * MAX_FRAMES * channelCount);
    if (!this.#stream || !buffer) throw new Error('The time-stretcher is out of memory');
    this.#interleaved = new Float32Array(sonic.memory.buffer, buffer, MAX_FRAMES * channelCount);
  }

  get available(): number {
    return this.#sonic.available(this.#stream);
  }

  write(channels: Float32Array[], count: number): void {
    channels.forEach((samples, channel) => {
      // Sonic works on 16-bit integers, which would wrap.
      for (let i = 0; i < count; i++)
        this.#interleaved[i * channels.length + channel] = Math.max(-1, Math.min(1, samples[i] as number));
    });
    this.#sonic.setSpeed(this.#stream, this.#speed());
    if (!this.#sonic.write(this.#stream, this.#interleaved.byteOffset, count))
      throw new Error('The time-stretcher is out of memory');
    this.#surplus += count;
  }

  /** `count` must be available. */
  read(channels: Float32Array[], count: number): void {
    this.#sonic.read(this.#stream, this.#interleaved.byteOffset, count);
    channels.forEach((samples, channel) => {
      for (let i = 0; i < count; i++) samples[i] = this.#interleaved[i * channels.length + channel] as number;
    });
    this.#surplus -= count * this.#rate;
  }

  close(): void {
    this.#sonic.destroy(this.#stream);
    this.#sonic.free(this.#interleaved.byteOffset);
  }

  /** Sonic rounds each pitch period to whole samples, which at rate 16 runs some per cent fast. This steers against it. */
  #speed(): number {
    const held = (this.#surplus - this.available * this.#rate) / this.#sampleRate;
    const drift = held - Math.max(0, Math.min(STRETCH_LOOKAHEAD, held));
    return Math.max(this.#rate / 2, this.#rate - drift / CORRECTION_TIME);
  }
}
