// What a video bitstream says about how to show it. Containers often leave that out, and browsers' decoders lose it.
import type { CodecConfig, Picture } from '../types';
import { unlessCutShort } from './bit-reader';
import { nalReader, type PictureFormat, readH264Format, readHevcFormat, readVp9Color } from './sequence-header';
import { configuredHeaders, roleOf, unitsOf } from './units';

export type Orientation = Pick<Picture, 'rotation' | 'mirrored'>;

export interface StatedTraits extends Partial<PictureFormat> {
  orientation?: Orientation;
}

const DISPLAY_ORIENTATION = 47;
/** Supplemental information may hold kilobytes of an encoder's notes, which are not worth reading through. */
const MAX_SEI_BYTES = 2048;

/** The payload of the first supplemental (SEI) message of a type, among the headers of an H.264 or HEVC picture. */
export function findSei(codec: string, headers: Uint8Array[], type: number): Uint8Array | undefined {
  for (const unit of headers) {
    const [header = 0] = unit;
    if (codec === 'h264' ? (header & 31) !== 6 : header >> 1 !== 39) continue;
    const { bytes } = nalReader(unit.subarray(codec === 'h264' ? 1 : 2, MAX_SEI_BYTES), 'An SEI message');
    let at = 0;
    const number = () => {
      const first = at;
      while (bytes[at] === 255) at++;
      return 255 * (at - first) + (bytes[at++] ?? 0);
    };
    while (at + 2 < bytes.length) {
      const [found, size] = [number(), number()];
      if (found === type) return bytes.subarray(at, at + size);
      at += size;
    }
  }
}

/** ITU-T H.264 D.2.27. The picture is flipped first, and then turned anticlockwise. */
function readOrientation([first = 0, second = 0]: Uint8Array): Orientation {
  if (first & 0x80) return { rotation: 0, mirrored: false };
  const [across, down] = [(first >> 6) & 1, (first >> 5) & 1];
  const quarterTurns = Math.round((((first & 31) << 8) | second) / 2 ** 11);
  // Flipping top and bottom is the same as mirroring and a half turn.
  const rotation = (((4 + 2 * down - quarterTurns) % 4) * 90) as Orientation['rotation'];
  return { rotation, mirrored: across !== down };
}

/** From a key frame, or else from the track's extradata. A frame that is cut short is read as far as it goes. */
export function statedTraits(config: CodecConfig, keyFrame: Uint8Array = new Uint8Array()): StatedTraits {
  const { codec } = config;
  if (codec === 'vp9') return { color: unlessCutShort(() => readVp9Color(keyFrame)) };
  if (codec !== 'h264' && codec !== 'hevc') return {};
  const { headers } = unitsOf(config, keyFrame);
  const sps = [...headers, ...configuredHeaders(config)].find((unit) => roleOf(codec, unit) === 'sequence');
  const format = sps && unlessCutShort(() => (codec === 'h264' ? readH264Format : readHevcFormat)(sps));
  const orientation = findSei(codec, headers, DISPLAY_ORIENTATION);
  return { ...format, orientation: orientation && readOrientation(orientation) };
}

/** As in FFmpeg, a container that turns or mirrors the picture overrules the bitstream. */
export const orientationFrom = (container: Orientation, bitstream: Orientation | undefined): Orientation =>
  container.rotation || container.mirrored ? container : (bitstream ?? container);
