// Decides at which key frames another decoder can take over a track, and give exactly the pictures that one would have.
import { BitReader, unlessCutShort } from '../codecs/bit-reader';
import { pictureType } from '../codecs/picture-type';
import { findSei } from '../codecs/stated-traits';
import { roleOf, unitsOf, withHeaders } from '../codecs/units';
import type { CodecConfig, Packet } from '../types';
import { JpegTables } from './jpeg-tables';
import { ParameterSets } from './parameter-sets';

/** How a track passes from one decoder to the next at a key frame. */
export interface Split {
  /** The key frame, with any parameter sets that the next decoder has not seen. */
  data: Uint8Array;
  /** The packets from the key frame on that the decoder before must decode too. None in a closed group. */
  overlap: Packet[];
  /** Those of the overlap that are shown before the key frame. Only the decoder before has what they refer to. */
  leading: Packet[];
}

/** How many packets after an open group's key frame are looked through for leading pictures. */
export const LEADING_WINDOW = 40;
/** Leading pictures that come this close to the end of that window may go on beyond it. */
const WINDOW_MARGIN = 8;
const RECOVERY_POINT = 6;

/** Their decoders keep nothing from one picture to the next, apart from the tables of Motion JPEG. */
const INTRA_ONLY =
  /^(prores(_raw)?|dnxhd|dvvideo|mjpeg|apv|jpeg2000|utvideo|magicyuv|huffyuv|ffvhuff|hqx|speedhq|hap)$/;

/**
 * What a key frame begins. A 'closed' group owes nothing to the packets before it, and an 'open' one may have leading
 * pictures. A 'cutting' one may also tell the decoder to drop pictures that it has yet to give out.
 */
type GroupKind = 'closed' | 'open' | 'cutting' | undefined;

/** AV1 5.3 and 5.9.2: a sequence header, and then a key frame that is shown at once, and so resets all references. */
function av1Kind(data: Uint8Array): GroupKind {
  const fields = new BitReader(data, 'An AV1 packet');
  let hasSequenceHeader = false;
  for (;;) {
    const type = fields.skip(1).bits(4);
    const hasExtension = fields.bits(1);
    if (!fields.bits(1)) return;
    fields.skip(1 + 8 * hasExtension);
    let size = 0;
    for (let weight = 1, goesOn = 1; goesOn; weight *= 128) {
      goesOn = fields.bits(1);
      size += weight * fields.bits(7);
    }
    if (type === 3 || type === 6) return hasSequenceHeader && fields.bits(4) === 1 ? 'closed' : undefined;
    hasSequenceHeader ||= type === 1;
    fields.skip(8 * size);
  }
}

/** VP9 6.2: a frame that does not show an existing one, and has the type of a key frame. */
function vp9Kind(data: Uint8Array): GroupKind {
  const fields = new BitReader(data, 'A VP9 frame');
  const isProfile3 = fields.skip(2).bits(2) === 3;
  return fields.skip(+isProfile3).bits(2) ? undefined : 'closed';
}

/** Only a sequence header resets the quantiser matrices. */
function mpeg2Kind(data: Uint8Array, config: CodecConfig): GroupKind {
  const hasHeader = unitsOf(config, data).headers.some((unit) => roleOf(config.codec, unit) === 'sequence');
  return hasHeader && pictureType(config, data).isKey ? 'open' : undefined;
}

/** Besides an IDR picture, a recovery point serves if it promises exact pictures at once, unlike gradual refresh. */
function h264Kind(data: Uint8Array, config: CodecConfig): GroupKind {
  if (pictureType(config, data).isClosed) return 'closed';
  const [promise = 0] = findSei('h264', unitsOf(config, data).headers, RECOVERY_POINT) ?? [];
  return promise >> 6 === 3 ? 'open' : undefined;
}

function hevcKind(data: Uint8Array, config: CodecConfig): GroupKind {
  const [header = 0, , sliceHeader = 0] = unitsOf(config, data).picture ?? [];
  const type = header >> 1;
  if (type < 16 || type > 21) return;
  // The second bit is no_output_of_prior_pics_flag.
  if (sliceHeader & 0x40) return 'cutting';
  return type === 19 || type === 20 ? 'closed' : 'open';
}

/** The flag that drops earlier pictures lies too deep in the slice header to read, so it is taken to be set. */
function vvcKind(data: Uint8Array, config: CodecConfig): GroupKind {
  const [, header = 0] = unitsOf(config, data).picture ?? [];
  return header >> 3 >= 7 && header >> 3 <= 9 ? 'cutting' : undefined;
}

/**
 * The other codecs with groups are left to one decoder, as theirs carry state across key frames: VP8 its segment map,
 * and MPEG-4 part 2 what it has learnt of the encoder's faults.
 */
const GROUP_KINDS: Record<string, (data: Uint8Array, config: CodecConfig) => GroupKind> = {
  av1: av1Kind,
  vp9: vp9Kind,
  mpeg1video: mpeg2Kind,
  mpeg2video: mpeg2Kind,
  h264: h264Kind,
  hevc: hevcKind,
  vvc: vvcKind,
};

export const canSplit = ({ codec }: CodecConfig): boolean =>
  INTRA_ONLY.test(codec) || Object.hasOwn(GROUP_KINDS, codec);

/** Finds the splits of one track. It must be told of every packet in turn, each after any question about that one. */
export class SplitFinder {
  /** Each packet gives its own picture at once, so a decoder needs no draining or resetting between groups. */
  readonly isIntraOnly: boolean;
  readonly #parameterSets: ParameterSets;
  readonly #jpegTables: JpegTables | undefined;

  constructor(private readonly config: CodecConfig) {
    this.isIntraOnly = INTRA_ONLY.test(config.codec);
    this.#parameterSets = new ParameterSets(config);
    if (config.codec === 'mjpeg') this.#jpegTables = new JpegTables(config);
  }

  note({ data }: Packet): void {
    this.#parameterSets.note(data);
    this.#jpegTables?.note(data);
  }

  /**
   * Undefined where there can be no split. `following` are the packets after `key`, up to `LEADING_WINDOW` of them, and
   * `isAll` says that no more will come. With 'undecided' it takes more of them to tell.
   */
  splitAt(key: Packet, following: Packet[], isAll: boolean): Split | 'undecided' | undefined {
    const kind = this.#kindOf(key);
    const carried = kind && this.#parameterSets.carriedTo(key.data);
    if (!carried) return;
    const leading = kind === 'closed' ? [] : this.#leadingOf(key, following, isAll);
    if (!Array.isArray(leading)) return leading;
    const data = carried.length ? withHeaders(this.config, carried, key.data) : key.data;
    const overlaps = leading.length || kind === 'cutting';
    const overlap = overlaps ? [key, ...following.slice(0, following.indexOf(leading.at(-1) as Packet) + 1)] : [];
    // The decoder that has been through the overlap may take the new group too, and must be able to go back to its start.
    if (overlap.slice(1).some((packet) => this.#parameterSets.isFirstSentIn(packet.data))) return;
    return { data, overlap, leading };
  }

  #kindOf({ data, key, discard }: Packet): GroupKind {
    if (this.isIntraOnly) return this.#jpegTables?.standsAlone(data) === false ? undefined : 'closed';
    if (key && !discard) return unlessCutShort(() => GROUP_KINDS[this.config.codec]?.(data, this.config));
  }

  #leadingOf(key: Packet, following: Packet[], isAll: boolean): Packet[] | 'undecided' | undefined {
    const { config } = this;
    const nextKey = following.findIndex((packet) => packet.key);
    const isWhole = nextKey >= 0 || (isAll && following.length < LEADING_WINDOW);
    if (!isWhole && following.length < LEADING_WINDOW) return 'undecided';
    const group = nextKey < 0 ? following : following.slice(0, nextKey);
    if (group.some((packet) => packet.config || packet.discard)) return;
    let leading: Packet[];
    if (config.codec === 'h264') {
      // Nothing in a slice header marks a leading picture, so it takes true presentation times to know one.
      if ([key, ...group].some((packet) => packet.timeIsDecodeOrder)) return;
      leading = group.filter(({ time }) => time < key.time);
    } else if (config.codec.startsWith('mpeg')) {
      const firstOther = group.findIndex(({ data }) => !pictureType(config, data).isBidirectional);
      leading = firstOther < 0 ? group : group.slice(0, firstOther);
    } else {
      leading = group.filter(({ data }) => pictureType(config, data).isLeading);
    }
    return isWhole || !group.slice(-WINDOW_MARGIN).some((packet) => leading.includes(packet)) ? leading : undefined;
  }
}
