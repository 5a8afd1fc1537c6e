// The size and shape of the picture, from the sequence parameter sets of H.264 and HEVC and the header of MPEG-2.
import { BitReader } from '../bytes';

export interface PictureFormat {
  width: number;
  height: number;
  pixelAspect?: number;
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
  if (!fields.bits(1) || !fields.bits(1)) return format;
  const index = fields.bits(8);
  return { ...format, pixelAspect: index === 255 ? fields.bits(16) / fields.bits(16) : PIXEL_ASPECTS[index] };
}

/** ITU-T H.265 7.3.2.2.1, as far as the size. */
export function readHevcFormat(unit: Uint8Array): PictureFormat {
  const fields = nalReader(unit.subarray(2), 'An HEVC parameter set');
  const subLayers = fields.skip(4).bits(3);
  fields.skip(1 + 96);
  let subLayerBits = subLayers ? 2 * (8 - subLayers) : 0;
  for (let layer = 0; layer < subLayers; layer++) subLayerBits += 88 * fields.bits(1) + 8 * fields.bits(1);
  fields.skip(subLayerBits).ue();
  const chromaFormat = fields.ue();
  const width = fields.skip(chromaFormat === 3 ? 1 : 0).ue();
  return crop(fields, width, fields.ue(), chromaFormat);
}

/** ITU-T H.262 6.2.2.1. */
export function readMpeg2Format(unit: Uint8Array): PictureFormat {
  const fields = new BitReader(unit.subarray(1), 'An MPEG-2 sequence header');
  const width = fields.bits(12);
  const height = fields.bits(12);
  const shape = [4 / 3, 16 / 9, 2.21][fields.bits(4) - 2];
  return { width, height, pixelAspect: shape && (shape * height) / width };
}
