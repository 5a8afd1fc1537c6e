export interface PumpListener {
  /** An item was taken, or the source finished. */
  changed(): void;
  failed(error: unknown): void;
}

export interface Consumer<Item> {
  hasRoom(): boolean;
  /** Asynchronous work on an item before it is taken. What it resolves to is taken in the item's place. */
  prepare?(item: Item): Promise<Item> | undefined;
  take(item: Item): void;
  /** Gets what arrives after `close`. */
  discard?(item: Item): void;
}

/** Moves items from an iterator to a consumer, one request at a time, for as long as there is room. */
export class Pump<Item> {
  /** Null once it has finished or been closed. */
  #source: AsyncIterator<Item> | null;
  readonly #consumer: Consumer<Item>;
  readonly #listener: PumpListener;
  #busy = false;

  constructor(source: AsyncIterator<Item>, consumer: Consumer<Item>, listener: PumpListener) {
    this.#source = source;
    this.#consumer = consumer;
    this.#listener = listener;
  }

  get done(): boolean {
    return !this.#source;
  }

  fill(): void {
    if (this.#busy || !this.#source || !this.#consumer.hasRoom()) return;
    this.#busy = true;
    // After a failure it stays busy, so that a broken source never looks like a finished one.
    this.#pull(this.#source).catch((error) => this.#source && this.#listener.failed(error));
  }

  close(): void {
    const source = this.#source;
    this.#source = null;
    // The source is no longer wanted, so an error in stopping it is ignored.
    (async () => source?.return?.())().catch(() => {});
  }

  async #pull(source: AsyncIterator<Item>): Promise<void> {
    const next = await source.next();
    if (next.done) {
      if (!this.#source) return;
      this.#source = null;
    } else {
      const item = (this.#source && (await this.#consumer.prepare?.(next.value))) ?? next.value;
      if (!this.#source) return this.#consumer.discard?.(item);
      this.#consumer.take(item);
    }
    this.#busy = false;
    this.#listener.changed();
    this.fill();
  }
}
