// The size, shape and colour of the picture, from the sequence parameter sets of H.264 and HEVC and from the headers of
// MPEG-2 and VP9.
import type { ColorInfo } from '../types';
import { BitReader, unlessCutShort } from './bit-reader';

export interface PictureFormat {
  width: number;
  height: number;
  pixelAspect?: number;
  color?: ColorInfo;
  /** Pictures may be shown in another order than they are decoded in. */
  mayReorder?: boolean;
}

/** Reads past the bytes that keep a start code from appearing inside a NAL unit. */
export function nalReader(payload: Uint8Array, name: string): BitReader {
  const isEscape = (byte: number, at: number) => byte === 3 && payload[at - 1] === 0 && payload[at - 2] === 0;
  return new BitReader(
    payload.filter((byte, at) => !isEscape(byte, at)),
    name,
  );
}

/** The cropping window counts chroma samples. */
function crop(fields: BitReader, width: number, height: number, chromaFormat: number, rowFactor = 1): PictureFormat {
  if (!fields.bits(1)) return { width, height };
  return {
    width: width - (chromaFormat === 1 || chromaFormat === 2 ? 2 : 1) * (fields.ue() + fields.ue()),
    height: height - (chromaFormat === 1 ? 2 : 1) * rowFactor * (fields.ue() + fields.ue()),
  };
}

/** ITU-T H.264 table E-1. */
const PIXEL_ASPECTS = [
  ...[0, 1, 12 / 11, 10 / 11, 16 / 11, 40 / 33, 24 / 11, 20 / 11, 32 / 11],
  ...[80 / 33, 18 / 11, 15 / 11, 64 / 33, 160 / 99, 4 / 3, 3 / 2, 2],
];

/** The start of the video usability information (VUI), which H.264 and HEVC share: E.1.1 and E.2.1. */
function readUsability(fields: BitReader): Partial<PictureFormat> {
  if (!fields.bits(1)) return {};
  const index = fields.bits(1) ? fields.bits(8) : 0;
  const pixelAspect =
    (index === 255 ? fields.bits(16) / (fields.bits(16) || Infinity) : PIXEL_ASPECTS[index]) || undefined;
  if (!fields.skip(fields.bits(1)).bits(1)) return { pixelAspect };
  const fullRange = !!fields.skip(3).bits(1);
  const [primaries = 2, transfer = 2, matrix = 2] = fields.bits(1) ? [8, 8, 8].map((size) => fields.bits(size)) : [];
  return { pixelAspect, color: { matrix, primaries, transfer, fullRange } };
}

const BASELINE = 66;
const PROFILES_WITHOUT_CHROMA_FORMAT = [66, 77, 88];

function skipScalingLists(fields: BitReader, count: number): void {
  for (let list = 0; list < count; list++) {
    if (!fields.bits(1)) continue;
    for (let left = list < 6 ? 16 : 64, scale = 8; left && scale; left--) scale = (scale + fields.se()) & 255;
  }
}

/** ITU-T H.264 7.3.2.1.1. */
export function readH264Format(unit: Uint8Array): PictureFormat {
  const fields = nalReader(unit.subarray(1), 'An H.264 parameter set');
  const profile = fields.bits(8);
  fields.skip(16).ue();
  let chromaFormat = 1;
  if (!PROFILES_WITHOUT_CHROMA_FORMAT.includes(profile)) {
    chromaFormat = fields.ue();
    fields.skip(chromaFormat === 3 ? 1 : 0).ue();
    fields.ue();
    if (fields.skip(1).bits(1)) skipScalingLists(fields, chromaFormat === 3 ? 12 : 8);
  }
  fields.ue();
  const orderType = fields.ue();
  if (orderType === 0) fields.ue();
  if (orderType === 1) {
    fields.skip(1).se();
    fields.se();
    for (let left = fields.ue(); left; left--) fields.se();
  }
  fields.ue();
  const width = 16 * (fields.skip(1).ue() + 1);
  const rows = 16 * (fields.ue() + 1);
  const rowFactor = 2 - fields.bits(1);
  const format = crop(fields.skip(rowFactor), width, rows * rowFactor, chromaFormat, rowFactor);
  const mayReorder = profile !== BASELINE && orderType !== 2;
  return { ...format, mayReorder, ...unlessCutShort(() => readUsability(fields)) };
}

function skipGolombs(fields: BitReader, count: number): BitReader {
  for (let left = count; left > 0; left--) fields.ue();
  return fields;
}

/** ITU-T H.265 7.3.4. */
function skipHevcScalingLists(fields: BitReader): void {
  for (const [lists, values] of [
    [6, 16],
    [6, 64],
    [6, 65],
    [2, 65],
  ] as const) {
    for (let list = 0; list < lists; list++) skipGolombs(fields, fields.bits(1) ? values : 1);
  }
}

/** ITU-T H.265 7.3.7. A set may be predicted from the one before, so its length depends on the size of that one. */
function skipReferenceSets(fields: BitReader): void {
  let size = 0;
  for (let set = 0, count = fields.ue(); set < count; set++) {
    if (set && fields.bits(1)) {
      const candidates = size + 1;
      fields.skip(1).ue();
      size = 0;
      for (let left = candidates; left; left--) size += fields.bits(1) || fields.bits(1);
    } else {
      size = fields.ue() + fields.ue();
      for (let left = size; left; left--) skipGolombs(fields, 1).skip(1);
    }
  }
}

/** The fields of an HEVC sequence parameter set that follow the size. */
function readHevcRest(fields: BitReader, subLayers: number): Partial<PictureFormat> {
  const orderBits = skipGolombs(fields, 2).ue() + 4;
  // Only the highest sub-layer's limits matter, and they come last.
  const mayReorder = skipGolombs(fields, 3 * subLayers * fields.bits(1) + 1).ue() > 0;
  if (skipGolombs(fields, 7).bits(1) && fields.bits(1)) skipHevcScalingLists(fields);
  const hasPcm = fields.skip(2).bits(1);
  if (hasPcm) skipGolombs(fields.skip(8), 2).skip(1);
  skipReferenceSets(fields);
  if (fields.bits(1)) fields.skip(fields.ue() * (orderBits + 1));
  return { mayReorder, ...readUsability(fields.skip(2)) };
}

/** ITU-T H.265 7.3.2.2.1. */
export function readHevcFormat(unit: Uint8Array): PictureFormat {
  const fields = nalReader(unit.subarray(2), 'An HEVC parameter set');
  const subLayers = fields.skip(4).bits(3);
  fields.skip(1 + 96);
  let subLayerBits = subLayers ? 2 * (8 - subLayers) : 0;
  for (let layer = 0; layer < subLayers; layer++) subLayerBits += 88 * fields.bits(1) + 8 * fields.bits(1);
  fields.skip(subLayerBits).ue();
  const chromaFormat = fields.ue();
  const width = fields.skip(chromaFormat === 3 ? 1 : 0).ue();
  const format = crop(fields, width, fields.ue(), chromaFormat);
  return { ...format, ...unlessCutShort(() => readHevcRest(fields, subLayers)) };
}

/** ITU-T H.262 6.2.2.1. */
export function readMpeg2Format(unit: Uint8Array): PictureFormat {
  const fields = new BitReader(unit.subarray(1), 'An MPEG-2 sequence header');
  const width = fields.bits(12);
  const height = fields.bits(12);
  const shape = [4 / 3, 16 / 9, 2.21][fields.bits(4) - 2];
  return { width, height, pixelAspect: shape && (shape * height) / width };
}

/** The matrix of each of VP9's colour spaces. The last is RGB. */
const VP9_MATRICES = [2, 5, 1, 6, 7, 9, 2, 0];

/** The uncompressed header of the VP9 specification, 6.2. Undefined unless it is a key frame's. */
export function readVp9Color(frame: Uint8Array): ColorInfo | undefined {
  const fields = new BitReader(frame, 'A VP9 frame');
  const profile = fields.skip(2).bits(1) + 2 * fields.bits(1);
  if (fields.skip(profile === 3 ? 1 : 0).bits(2)) return;
  const matrix = VP9_MATRICES[fields.skip(2 + 24 + (profile >> 1)).bits(3)] ?? 2;
  return { matrix, primaries: 2, transfer: 2, fullRange: !matrix || !!fields.bits(1) };
}
