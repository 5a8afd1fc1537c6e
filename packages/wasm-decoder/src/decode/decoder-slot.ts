import { AnyVideoError } from '@anyvideo/runtime';
import type { CodecConfig, DecoderChoice, Packet } from '../types';
import type { Decoder } from './decoder';

export type DecoderKind = Exclude<DecoderChoice, 'auto'>;

/** Each gives undefined for a track that it cannot decode. */
export type Openers<D> = Record<DecoderKind, (config: CodecConfig, first: Packet) => Promise<D | undefined>>;

function isSameConfig(a: CodecConfig, b: CodecConfig): boolean {
  const text = (config: CodecConfig) => JSON.stringify({ ...config, extradata: config.extradata?.join() });
  return a === b || text(a) === text(b);
}

export const unsupportedCodec = (
  { codec, codecTag = 0 }: CodecConfig,
  by = 'this build of anyvideo',
): AnyVideoError => {
  const tag = String.fromCharCode(...[0, 8, 16, 24].map((shift) => (codecTag >>> shift) & 255));
  const name = codec === 'unknown' && /^[ -~]+$/.test(tag) ? `'${tag}'` : codec;
  return new AnyVideoError('unsupported-codec', `The ${name} codec is not supported by ${by}.`);
};

/** Holds a track's decoder across seeks, and replaces it when the configuration or the choice changes. */
export class DecoderSlot<D extends Decoder<unknown>> {
  choice: DecoderChoice = 'auto';
  /** Whether the track has ever given output. If not, it is undecodable, and not just damaged in places. */
  hasDecoded = false;
  #open: { decoder: D; kind: DecoderKind; config: CodecConfig } | undefined;

  constructor(
    readonly trackConfig: CodecConfig,
    private readonly openers: Openers<D>,
  ) {}

  get kind(): DecoderKind | undefined {
    return this.#open?.kind;
  }

  isOpenFor(config: CodecConfig): boolean {
    const open = this.#open;
    return !!open && !open.decoder.lost && this.#kinds().includes(open.kind) && isSameConfig(open.config, config);
  }

  /** A decoder with no history, ready for the key frame `first`. */
  async fresh(config: CodecConfig, first: Packet): Promise<D> {
    if (this.#open && this.isOpenFor(config)) {
      this.#open.decoder.reset();
      return this.#open.decoder;
    }
    this.close();
    for (const kind of this.#kinds()) {
      const decoder = await this.openers[kind](config, first);
      if (!decoder) continue;
      this.#open = { decoder, kind, config };
      return decoder;
    }
    throw unsupportedCodec(config, this.choice === 'webcodecs' ? "this browser's WebCodecs" : undefined);
  }

  close(): void {
    this.#open?.decoder.close();
    this.#open = undefined;
  }

  #kinds(): DecoderKind[] {
    return this.choice === 'auto' ? ['webcodecs', 'wasm'] : [this.choice];
  }
}
