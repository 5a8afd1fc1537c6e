import { AnyVideoError, freeBytes, messageOf } from '@anyvideo/runtime';

export interface Chunk {
  position: number;
  data: Uint8Array;
}

/** Where a file's bytes come from. */
export interface Transport {
  /** Undefined until a response, or the end, tells it. */
  readonly size: number | undefined;
  /** 'local' is free to read anywhere, 'ranges' can start anywhere, 'sequential' only at the beginning. */
  readonly access: 'local' | 'ranges' | 'sequential';
  /** Seconds from asking for bytes to the first of them. */
  readonly latency?: number;
  /** Nothing shows that asking again would give the same bytes, as it would not from a camera. */
  readonly mayBeLive?: boolean;
  /**
   * Consecutive chunks that cover `start` to `end`, or to the end of the file. They may begin sooner and run longer.
   * A chunk is valid until the next is asked for. It makes no retries, and throws an `Interruption` where one might
   * help.
   */
  read(start: number, end: number, signal: AbortSignal): AsyncIterable<Chunk>;
  /** Finds out whether `access` has to stay 'sequential'. */
  tryRanges?(signal: AbortSignal): Promise<void>;
}

/** Reads a Blob or File. */
export class BlobTransport implements Transport {
  readonly access = 'local';
  readonly size: number;

  constructor(private readonly blob: Blob) {
    this.size = blob.size;
  }

  async *read(start: number, end: number): AsyncIterable<Chunk> {
    try {
      const data = new Uint8Array(await this.blob.slice(start, end).arrayBuffer());
      yield { position: start, data };
      freeBytes(data);
    } catch (error) {
      throw new AnyVideoError('unreadable-file', `The file was moved, changed or is unreadable: ${messageOf(error)}`);
    }
  }
}

/** A stream that can be read once. `pull` gives null at its end. */
export class StreamTransport implements Transport {
  readonly access = 'sequential';
  size: number | undefined;
  #started = false;

  constructor(private readonly pull: () => Promise<Uint8Array | null>) {}

  async *read(): AsyncIterable<Chunk> {
    if (this.#started) {
      throw new AnyVideoError(
        'unsupported-container',
        'This container must be read out of order, which a stream does not allow. Pass it as a Blob or a URL.',
      );
    }
    this.#started = true;
    let position = 0;
    for (let data = await this.pull(); data; data = await this.pull()) {
      yield { position, data };
      position += data.length;
    }
    this.size = position;
  }
}
