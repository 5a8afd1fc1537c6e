import type { AudioChunk } from '@anyvideo/wasm-decoder';

export interface EncodedSound {
  data: Uint8Array;
  samples: number;
  /** Replaces the encoder's own. FLAC knows its length and its checksum only at the end. */
  extradata?: Uint8Array;
}

/** One of the three tiers, opened for a SoundTarget. It is freed by the signal that it was opened with. */
export interface SoundEncoder {
  extradata?: Uint8Array;
  /** The samples that come out before the first that went in. */
  priming: number;
  /** The chunks may be in any format, and follow one another without gaps. More may come out than went in. */
  encode(chunks: AsyncIterable<AudioChunk>): AsyncGenerator<EncodedSound, void>;
}

export const lengthOf = (chunk: AudioChunk): number => chunk.channels[0]?.length ?? 0;
