import { BitReader, unlessCutShort } from '../codecs/bit-reader';
import { allUnits, roleOf } from '../codecs/units';
import type { CodecConfig } from '../types';

/** The standards allow a few hundred, and real streams have a handful. */
const MAX_SETS = 512;

interface Syntax {
  typeOf(unit: Uint8Array): number;
  /** What tells the unit from others of its type that stay in force beside it. Undefined if its effect does not last. */
  idOf(type: number, unit: Uint8Array): number | undefined;
  /** The types that end a sequence. */
  ends: number[];
}

const firstNumber = (payload: Uint8Array) => unlessCutShort(() => new BitReader(payload, 'A parameter set').ue());
const isEncoderNote = (sei: Uint8Array) => sei[1] === 5 && String.fromCharCode(...sei.subarray(0, 48)).includes('x264');

const SYNTAX: Record<string, Syntax> = {
  h264: {
    typeOf: ([header = 0]) => header & 31,
    idOf(type, unit) {
      // FFmpeg reads x264's version from its note, and imitates the faults of old ones.
      if (type === 7 || (type === 6 && isEncoderNote(unit))) return 0;
      if (type === 8) return firstNumber(unit.subarray(1));
    },
    ends: [],
  },
  hevc: {
    typeOf: ([header = 0]) => header >> 1,
    idOf(type, unit) {
      if (type === 32) return (unit[2] ?? 0) >> 4;
      // Supplemental message 147 names the preferred transfer function, as in broadcast HLG.
      if (type === 33 || (type === 39 && unit[2] === 147)) return 0;
      if (type === 34) return firstNumber(unit.subarray(2));
    },
    ends: [36, 37],
  },
  vvc: {
    typeOf: ([, header = 0]) => header >> 3,
    idOf(type, [, , first = 0]) {
      if (type === 14 || type === 15) return first >> 4;
      if (type === 16) return first >> 2;
      if (type === 17 || type === 18) return first;
    },
    ends: [21, 22],
  },
};
/** A suffix adaptation parameter set of VVC replaces the prefix one with its id, and is passed on as one. */
const VVC_APS = { prefix: 17, suffix: 18 };

/** Zeros at the end may belong to the next start code. */
const trimmed = (unit: Uint8Array) => unit.slice(0, unit.findLastIndex((byte) => byte !== 0) + 1);

/**
 * Remembers the parameter sets among the packets of H.264, HEVC or VVC. One may be sent long before the key frame from
 * which it is used, so a decoder that begins there is given all that are in force.
 */
export class ParameterSets {
  readonly #sets = new Map<string, { type: number; unit: Uint8Array }>();
  /**
   * The other sets are read in the light of the sequence parameter set. Once the stream has had two different ones, it is
   * not known which goes with which.
   */
  #isLost = false;
  /** The last packet ended a sequence. */
  #hasEnded = false;

  constructor(private readonly config: CodecConfig) {}

  note(data: Uint8Array): void {
    const { codec } = this.config;
    const syntax = SYNTAX[codec];
    if (!syntax || this.#isLost) return;
    this.#hasEnded = false;
    for (const whole of allUnits(this.config, data)) {
      let type = syntax.typeOf(whole);
      this.#hasEnded ||= syntax.ends.includes(type);
      const id = syntax.idOf(type, whole);
      if (id === undefined) continue;
      const unit = trimmed(whole);
      if (codec === 'vvc' && type === VVC_APS.suffix) {
        type = VVC_APS.prefix;
        unit[1] = (type << 3) | ((unit[1] ?? 0) & 7);
      }
      const known = this.#sets.get(`${type} ${id}`)?.unit;
      this.#isLost ||= !!known && roleOf(codec, unit) === 'sequence' && known.join() !== unit.join();
      this.#isLost ||= this.#sets.size >= MAX_SETS;
      this.#sets.set(`${type} ${id}`, { type, unit });
    }
  }

  /** Whether the packet has a parameter set that `carriedTo` could not undo, as it may replace one of the extradata. */
  isFirstSentIn(data: Uint8Array): boolean {
    const syntax = SYNTAX[this.config.codec];
    if (!syntax) return false;
    return [...allUnits(this.config, data)].some((unit) => {
      const type = syntax.typeOf(unit);
      return roleOf(this.config.codec, unit) === 'parameters' && !this.#sets.has(`${type} ${syntax.idOf(type, unit)}`);
    });
  }

  /**
   * The sets that a new decoder needs before this key frame, each after those that it refers to. Undefined if they are not
   * known, or if a sequence ends just before the key frame, which changes how the decoder takes that.
   */
  carriedTo(keyFrame: Uint8Array): Uint8Array[] | undefined {
    const syntax = SYNTAX[this.config.codec];
    if (!syntax) return [];
    const endsHere = [...allUnits(this.config, keyFrame)].some((unit) => syntax.ends.includes(syntax.typeOf(unit)));
    if (this.#isLost || this.#hasEnded || endsHere) return;
    return [...this.#sets.values()].sort((a, b) => a.type - b.type).map(({ unit }) => unit);
  }
}
