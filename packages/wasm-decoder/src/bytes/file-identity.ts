import { AnyVideoError } from '@anyvideo/runtime';
import type { ByteRange } from './http-client';
import type { Chunk } from './transport';

const SAMPLE_BYTES = 32 * 1024;
/** Each sample may be answered by another mirror than the one in doubt. */
const MAX_SAMPLES = 4;

/** A range of the file as the server has it now. `data` is absent if the server would not send just that range. */
export type Sampler = (range: ByteRange) => Promise<{ validator: string; data?: Uint8Array }>;

/** What a response says about the version of its file; empty if nothing. Proxies weaken ETags, so that is ignored. */
export const validatorOf = (headers: Headers): string =>
  `${headers.get('etag')?.replace(/^W\//, '') ?? ''} ${headers.get('last-modified') ?? ''}`.trim();

export const changedError = (how: string): AnyVideoError =>
  new AnyVideoError('source-changed', `The file changed on the server while it was read: ${how}.`);

/**
 * Tells a file that has changed from one whose mirrors merely label it differently. A new ETag or date raises the
 * doubt, and fetching some bytes that we already have settles it.
 */
export class FileIdentity {
  readonly #trusted = new Set<string>();
  /** Recent bytes rather than the first, since two versions of a file may well share their header. */
  #sample: Chunk | undefined;
  /** The server makes up a new validator for every response. */
  #isErratic = false;

  /** Whether the server's validators would reveal a change. */
  get hasValidator(): boolean {
    return !this.#isErratic && [...this.#trusted].some(Boolean);
  }

  /** The first response defines the file. Any later validator has to earn its trust. */
  adopt(validator: string): void {
    if (!this.#sample) this.#trusted.add(validator);
  }

  note({ position, data }: Chunk): void {
    if (data.length < Math.min(this.#sample?.data.length ?? 1, SAMPLE_BYTES / 8)) return;
    this.#sample = { position, data: data.slice(0, SAMPLE_BYTES) };
  }

  /** Throws if a response with this validator is from another version of the file than the bytes noted so far. */
  async verify(validator: string, fetchSample: Sampler): Promise<void> {
    const known = this.#sample;
    if (!known || this.#isErratic) return;
    let novelties = 0;
    for (let tries = 0; tries < MAX_SAMPLES && !this.#trusted.has(validator); tries++) {
      const sample = await fetchSample({ start: known.position, end: known.position + known.data.length });
      if (!sample.data) continue;
      if (sample.data.some((byte, index) => byte !== known.data[index])) throw changedError('its bytes differ');
      if (!this.#trusted.has(sample.validator)) novelties++;
      this.#trusted.add(sample.validator);
    }
    this.#isErratic ||= novelties === MAX_SAMPLES && !this.#trusted.has(validator);
  }
}
