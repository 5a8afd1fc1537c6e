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

/** Gives a WebCodecs decoder's callbacks the pull shape of `Decoder`, with back-pressure and a limit on its silence. */
export abstract class WebCodecsQueue<Config extends { codec: string }, Chunk, Frame, Output> {
  readonly #codec: Codec<Config, Chunk>;
  readonly #changed = new Signal();
  readonly #outputs: Output[] = [];
  #failure: Error | undefined;

  constructor(
    create: new (init: { output(frame: Frame): void; error(error: Error): void }) => Codec<Config, Chunk>,
    private readonly config: Config,
    private readonly depth: number,
  ) {
    this.#codec = new create({
      output: (frame) => {
        this.#attempt(() => this.#outputs.push(this.convert(frame)));
        this.#changed.notify();
      },
      error: (error) => this.fail(error),
    });
    this.#codec.addEventListener('dequeue', () => this.#changed.notify());
    this.#attempt(() => this.#codec.configure(config));
  }

  protected abstract convert(frame: Frame): Output;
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
    this.#dropOutputs();
  }

  close(): void {
    if (this.#codec.state !== 'closed') this.#codec.close();
    this.#dropOutputs();
  }

  protected async send(chunk: () => Chunk): Promise<Output[]> {
    this.#attempt(() => this.#codec.decode(chunk()));
    await this.#until(() => this.#codec.decodeQueueSize <= this.depth || this.#outputs.length > 0);
    return this.take();
  }

  protected fail(cause: unknown): void {
    const message = `The browser's ${this.config.codec} decoder failed: ${messageOf(cause)}`;
    this.#failure ??= new AnyVideoError('webcodecs-failed', message);
    this.#changed.notify();
  }

  async #until(condition: () => boolean): Promise<void> {
    while (!condition() && !this.#failure) {
      const timer = setTimeout(() => this.fail('it stopped answering'), LIMITS.webCodecsSilenceSeconds * 1000);
      await this.#changed.wait();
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

  #dropOutputs(): void {
    for (const output of this.#outputs.splice(0)) this.dispose(output);
  }
}
