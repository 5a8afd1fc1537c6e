import { AnyVideoError, LIMITS, messageOf, Signal } from '@anyvideo/runtime';

/** What VideoDecoder and AudioDecoder have in common. */
interface Codec<Config, Chunk> extends EventTarget {
  readonly state: CodecState;
  readonly decodeQueueSize: number;
  configure(config: Config): void;
  decode(chunk: Chunk): void;
  flush(): Promise<void>;
  reset(): void;
  close(): void;
}

export interface Pacing {
  /** The most chunks that are left in the browser's queue. */
  depth: number;
  /** Seconds after which a decoder that has given nothing yet is taken to need more input. */
  firstPatience: number;
  /** Whether anyone waits for output. If not, a decoder may be silent only because the page holds all its buffers. */
  isAwaited(): boolean | Promise<boolean>;
}

/**
 * Some decoders take every chunk at once, so that `decodeQueueSize` stays 0. Input is then held back at this many
 * chunks without an answer, which is more than reordering needs. Some chunks rightly get none, as during a gradual
 * refresh, so each spell of silence lets a few more in.
 */
const UNANSWERED = { most: 24, more: 12 };

/** Gives a WebCodecs decoder's callbacks the pull shape of `Decoder`, with back-pressure and a limit on its silence. */
export abstract class WebCodecsQueue<
  Config extends { codec: string },
  Chunk extends { timestamp: number },
  Frame extends { timestamp: number },
  Output,
> {
  wasReclaimed = false;
  readonly #codec: Codec<Config, Chunk>;
  readonly #changed = new Signal();
  readonly #outputs: Output[] = [];
  /** The timestamps of the chunks that were sent after the last one that gave an output. */
  #unanswered: number[] = [];
  #allowance = 0;
  #hasAnswered = false;
  #silentSeconds = 0;
  #failure: Error | undefined;

  constructor(
    create: new (init: { output(frame: Frame): void; error(error: Error): void }) => Codec<Config, Chunk>,
    private readonly config: Config,
    private readonly pacing: Pacing,
  ) {
    this.#codec = new create({
      output: (frame) => {
        this.#unanswered.splice(0, this.#unanswered.indexOf(frame.timestamp) + 1 || 1);
        this.#hasAnswered = true;
        this.#allowance = this.#silentSeconds = 0;
        this.#attempt(() => this.#outputs.push(...this.convert(frame)));
        this.#changed.notify();
      },
      error: (error) => {
        this.wasReclaimed = error.name === 'QuotaExceededError';
        this.fail(error);
      },
    });
    this.#codec.addEventListener('dequeue', () => {
      if (!this.#allowance) this.#silentSeconds = 0;
      this.#changed.notify();
    });
    this.#attempt(() => this.#codec.configure(config));
  }

  /** The outputs that are due now that this frame has come. */
  protected abstract convert(frame: Frame): Output[];
  protected abstract dispose(output: Output): void;

  get lost(): boolean {
    return !!this.#failure;
  }

  async ready(): Promise<void> {
    while (!this.#outputs.length && !this.#failure) await this.#changed.wait();
  }

  take(): Output[] {
    if (this.#failure) throw this.#failure;
    return this.#outputs.splice(0);
  }

  async drain(): Promise<Output[]> {
    let flushed = false;
    this.#forgetInput();
    this.#codec
      .flush()
      // A failure comes through the error callback too, and a reset is none.
      .catch(() => {})
      .then(() => {
        flushed = true;
        this.#changed.notify();
      });
    await this.#until(() => flushed);
    return this.take();
  }

  reset(): void {
    this.#attempt(() => {
      this.#codec.reset();
      this.#codec.configure(this.config);
    });
    this.#forgetInput();
    this.#dropOutputs();
  }

  close(): void {
    if (this.#codec.state !== 'closed') this.#codec.close();
    this.#dropOutputs();
  }

  protected async send(makeChunk: () => Chunk): Promise<Output[]> {
    this.#attempt(() => {
      const chunk = makeChunk();
      this.#unanswered.push(chunk.timestamp);
      this.#codec.decode(chunk);
    });
    await this.#until(() => (!this.#isQueueFull && !this.#isOwedTooMuch) || this.#outputs.length > 0);
    return this.take();
  }

  /** An error of ours, such as an exceeded limit, would be the same with any decoder, and is passed on as it is. */
  protected fail(cause: unknown): void {
    const message = `The browser's ${this.config.codec} decoder failed: ${messageOf(cause)}`;
    this.#failure ??= cause instanceof AnyVideoError ? cause : new AnyVideoError('webcodecs-failed', message);
    this.#changed.notify();
  }

  get #isQueueFull(): boolean {
    return this.#codec.decodeQueueSize > this.pacing.depth;
  }

  get #isOwedTooMuch(): boolean {
    return this.#unanswered.length >= UNANSWERED.most + this.#allowance;
  }

  async #until(condition: () => boolean): Promise<void> {
    while (!condition() && !this.#failure) {
      const mayNeedInput = this.#isOwedTooMuch && !this.#isQueueFull;
      const seconds = mayNeedInput && !this.#hasAnswered ? this.pacing.firstPatience : 1;
      let isOver = false;
      const timer = setTimeout(async () => {
        const isAwaited = await this.pacing.isAwaited();
        if (isOver) return;
        this.#silentSeconds = isAwaited ? this.#silentSeconds + seconds : 0;
        if (isAwaited && mayNeedInput) this.#allowance += UNANSWERED.more;
        if (this.#silentSeconds >= LIMITS.webCodecsSilenceSeconds) this.fail('it stopped answering');
        this.#changed.notify();
      }, seconds * 1000);
      await this.#changed.wait();
      isOver = true;
      clearTimeout(timer);
    }
  }

  #attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.fail(error);
    }
  }

  #forgetInput(): void {
    this.#unanswered = [];
    this.#hasAnswered = false;
    this.#allowance = this.#silentSeconds = 0;
  }

  #dropOutputs(): void {
    for (const output of this.#outputs.splice(0)) this.dispose(output);
  }
}
