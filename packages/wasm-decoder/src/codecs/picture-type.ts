// Reads a picture's type from the bitstream, for containers whose key frame flags or presentation times are wrong.
import type { CodecConfig } from '../types';
import { BitReader, unlessCutShort } from './bit-reader';
import { findSei } from './stated-traits';
import { configuredHeaders, roleOf, unitsOf } from './units';

/** A member is absent where the bitstream does not tell. */
export interface PictureType {
  /** Decoding can begin here. */
  isKey?: boolean;
  /** It is a B-picture, which as a rule is shown before one that was decoded earlier. */
  isBidirectional?: boolean;
  /** If it directly follows a key frame, it is shown before that. By default, whether it is a B-picture. */
  isLeading?: boolean;
  /** It is a key frame before which no later picture is shown. */
  isClosed?: boolean;
}

/** `fields` stands at the picture's first unit, or at the packet's start in a codec that has no units. */
type Syntax = (fields: BitReader, config: CodecConfig, headers: Uint8Array[]) => PictureType;

const RECOVERY_POINT = 6;

const ofType = (type: number, intra: number, bidirectional: number): PictureType => ({
  isKey: type === intra,
  isBidirectional: type === bidirectional,
});

const mpeg2: Syntax = (fields) => (fields.bits(8) ? {} : ofType(fields.skip(10).bits(3), 1, 3));
/** The picture's type is the header's next field, and is 0 for an intra picture. */
const typeAfter =
  (skipped: number, size: number): Syntax =>
  (fields) => ({ isKey: !fields.skip(skipped).bits(size) });

/** The type is in PTYPE, or in PLUSPTYPE where the header is extended. */
const h263: Syntax = (fields) => {
  if (fields.skip(35).bits(3) !== 7) return { isKey: !fields.bits(1) };
  return { isKey: !fields.skip(fields.bits(3) ? 18 : 0).bits(3) };
};

const SYNTAX: Record<string, Syntax> = {
  mpeg1video: mpeg2,
  mpeg2video: mpeg2,
  mpeg4: (fields) => ofType(fields.skip(8).bits(2), 0, 2),
  h263,
  h263p: h263,
  msmpeg4v2: typeAfter(0, 2),
  msmpeg4v3: typeAfter(0, 2),
  wmv1: typeAfter(0, 2),
  wmv2: typeAfter(0, 1),
  theora: typeAfter(1, 1),
  flv1(fields) {
    // Two of the size formats are followed by the width and the height.
    const sizeBits = [16, 32][fields.skip(30).bits(3)] ?? 0;
    return { isKey: !fields.skip(sizeBits).bits(2) };
  },
  // Which pictures of H.264 are key frames takes its parameter sets to tell, and is left to FFmpeg's parser.
  h264(fields) {
    if (fields.skip(3).bits(5) === 5) return { isKey: true, isClosed: true };
    return { isBidirectional: !fields.ue() && fields.ue() % 5 === 1 };
  },
  hevc(fields, _, headers) {
    const type = fields.skip(1).bits(6);
    if (type >= 16) return { isKey: true };
    // The slice type is taken to follow the parameter set's id, as no encoder uses the reserved bits between them.
    const isBidirectional = !!fields.skip(9).bits(1) && fields.ue() >= 0 && fields.ue() === 0;
    const isKey = findSei('hevc', headers, RECOVERY_POINT) ? undefined : false;
    return { isKey, isBidirectional, isLeading: type >= 6 && type <= 9 };
  },
  vvc(fields) {
    const type = fields.skip(8).bits(5);
    // The slice type lies too deep, but it is the higher temporal layers that hold the reordered pictures.
    return { isKey: type >= 7, isBidirectional: fields.bits(3) > 1, isLeading: type === 2 || type === 3 };
  },
  // SMPTE 421M 7.1.1. Which fields come before the type depends on the sequence header, in the extradata.
  wmv3(fields, { extradata: [, , , flags = 0] = [] }) {
    if (fields.skip(2 + (flags >> 7) + ((flags >> 1) & 1)).bits(1)) return { isKey: false };
    const isBidirectional = !!(flags & 0x70) && !fields.bits(1);
    return { isKey: !isBidirectional, isBidirectional };
  },
  vc1(fields, config, headers) {
    const sequence = [...headers, ...configuredHeaders(config)].find((unit) => roleOf('vc1', unit) === 'sequence');
    if (!sequence) return {};
    const isFieldPair = (sequence[6] ?? 0) & 0x40 && fields.bits(1) && fields.bits(1);
    const ones = () => [0, 1, 2, 3].find(() => !fields.bits(1));
    const type = isFieldPair ? 'IIPPBBBB'[fields.bits(3)] : 'PBIBP'[ones() ?? 4];
    // An intra picture is a key frame only after an entry point, which the container's flag stands for.
    return { isKey: type === 'I' ? undefined : false, isBidirectional: type === 'B' };
  },
};

const WITHOUT_UNITS = /^(h263p?|msmpeg4v[23]|wmv[123]|theora|flv1)$/;

export function pictureType(config: CodecConfig, data: Uint8Array): PictureType {
  const { codec } = config;
  const syntax = SYNTAX[codec];
  if (!syntax) return {};
  // Most containers store a VC-1 frame that has no headers without its start code.
  const isBare = WITHOUT_UNITS.test(codec) || (codec === 'vc1' && (data[0] || data[1] || data[2] !== 1));
  const { headers, picture } = isBare ? { headers: [], picture: data } : unitsOf(config, data);
  if (!picture) return {};
  const fields = new BitReader(picture, 'A picture header').skip(codec === 'vc1' && !isBare ? 8 : 0);
  return unlessCutShort(() => syntax(fields, config, headers)) ?? {};
}
