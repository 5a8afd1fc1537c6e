// Finds the AudioSpecificConfig (ISO/IEC 14496-3, 1.6.2.1) in those frames of ADTS and LATM that carry one.
import type { CodecConfig } from '../types';
import { BitReader, unlessCutShort } from './bit-reader';

const PROGRAM_CONFIG_ELEMENT = 5;
const EXPLICIT_SBR = [5, 29];

type Found = Pick<CodecConfig, 'extradata' | 'channels'>;

/** Keeps the bits that are read through it, as the config is copied from a place where it is not aligned. */
class BitCopier {
  readonly #bits: number[] = [];

  constructor(private readonly fields: BitReader) {}

  get bytes(): Uint8Array {
    const bytes = new Uint8Array(Math.ceil(this.#bits.length / 8));
    return bytes.map((_, at) =>
      this.#bits.slice(8 * at, 8 * at + 8).reduce((byte, bit, place) => byte | (bit << (7 - place)), 0),
    );
  }

  write(value: number, size: number): number {
    for (let place = size - 1; place >= 0; place--) this.#bits.push((value >> place) & 1);
    return value;
  }

  copy(size: number): number {
    return this.write(this.fields.bits(size), size);
  }

  /** Copies a program config element (4.4.1.1) without its comment, and gives its number of channels. */
  copyLayout(): number {
    this.copy(10);
    const elements = this.copy(4) + this.copy(4) + this.copy(4);
    const [lowFrequency, data, coupling] = [this.copy(2), this.copy(3), this.copy(4)];
    for (const mixdownBits of [4, 4, 3]) this.copy(this.copy(1) * mixdownBits);
    let channels = lowFrequency;
    for (let left = elements; left; left--) channels += 1 + (this.copy(5) >> 4);
    for (let left = 4 * (lowFrequency + data) + 5 * coupling; left; left--) this.copy(1);
    this.write(0, (-this.#bits.length & 7) + 8);
    return channels;
  }
}

/** The size of the header, if this is one frame of ADTS that leaves its channels to a program config element; else 0. */
export function layoutlessAdtsHeader([first, second = 0, third = 0, fourth = 0, , , seventh = 0]: Uint8Array): number {
  const isLayoutless = first === 0xff && second >= 0xf0 && !(third & 1) && fourth < 0x40 && !(seventh & 3);
  return isLayoutless ? (second & 1 ? 7 : 9) : 0;
}

function fromAdts(frame: Uint8Array): Found | undefined {
  const header = layoutlessAdtsHeader(frame);
  const fields = new BitReader(frame.subarray(header), 'An AAC frame');
  if (!header || fields.bits(3) !== PROGRAM_CONFIG_ELEMENT) return;
  const [, , third = 0] = frame;
  const config = new BitCopier(fields);
  // The object type and the sampling frequency, and zeros for the channels and for three flags.
  config.write((((third >> 6) + 1) << 11) | (((third >> 2) & 15) << 7), 16);
  const channels = config.copyLayout();
  return { extradata: config.bytes, channels };
}

/** From a StreamMuxConfig (1.7.3), after the three bytes that synchronise the stream. */
function fromLatm(frame: Uint8Array): Found | undefined {
  const fields = new BitReader(frame, 'A LATM frame');
  if (fields.bits(11) !== 0x2b7 || fields.skip(13).bits(1)) return;
  const value = () => fields.bits(8 * (fields.bits(2) + 1));
  const config = new BitCopier(fields);
  if (fields.bits(1)) {
    // From version 1 on, the config states its length.
    fields.skip(1);
    value();
    fields.skip(14);
    for (let left = value(); left; left--) config.copy(1);
    return { extradata: config.bytes };
  }
  fields.skip(14);
  const copyFrequency = () => config.copy(config.copy(4) === 15 ? 24 : 0);
  const objectType = config.copy(5);
  copyFrequency();
  const layout = config.copy(4);
  if (EXPLICIT_SBR.includes(objectType)) {
    copyFrequency();
    config.copy(5);
  } else if (objectType > 4) {
    // The later object types have further fields. Their decoder waits for the config in the stream.
    return;
  }
  // The frame length, whether a core coder's delay follows, and a flag that these object types do not use.
  config.copy(config.copy(2) & 1 ? 15 : 1);
  if (!layout) config.copyLayout();
  return { extradata: config.bytes };
}

export function aacConfigIn(codec: string, frame: Uint8Array): Found | undefined {
  if (codec === 'aac' || codec === 'aac_latm')
    return unlessCutShort(() => (codec === 'aac' ? fromAdts : fromLatm)(frame));
}
