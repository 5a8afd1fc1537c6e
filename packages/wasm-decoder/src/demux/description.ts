// What native/demux/describe.c tells of a file. Times are the container's own, in seconds.
import type { CodecConfig, ColorInfo } from '../types';
import { containerName } from './containers';

type Four = [number, number, number, number];

/** FFmpeg's AV_DISPOSITION_* bits. */
export const DISPOSITION = {
  forced: 0x40,
  default: 1,
  dub: 2,
  comment: 8,
  hearingImpaired: 0x80,
  visualImpaired: 0x100,
  cover: 0x400,
  captions: 0x10000,
  descriptions: 0x20000,
  metadata: 0x40000,
};

export interface StreamDescription {
  type: string;
  /** The container's own number for it, such as a PID. */
  id?: number;
  /** FFmpeg's number for its codec. */
  codecId?: number;
  disposition: number;
  /** Its programme's number, in a transport stream. */
  program?: number;
  start?: number;
  duration?: number;
  config: CodecConfig;
  extradata?: Uint8Array;
  /** The start of video's first packet, if probing has kept that. */
  firstPacket?: Uint8Array;
  /** Set by the probe, and not by FFmpeg. */
  hasCaptions?: boolean;
  /** Cover art. */
  picture?: Uint8Array;
  tags: Record<string, string>;
  encrypted?: boolean;
  pixelAspect?: number;
  frameRate?: number;
  /** AVFieldOrder: 0 unknown, 1 progressive, more for interlaced. */
  fieldOrder?: number;
  color?: ColorInfo;
  /** The a, b, c and d of the display matrix. */
  matrix?: Four;
  /** Top, bottom, left, right. */
  crop?: Four;
}

export interface FileDescription {
  /** Set by the probe, and not by FFmpeg. */
  isIncomplete?: boolean;
  container: string;
  /** FFmpeg found only a little of that format in the file. */
  containerIsGuess?: boolean;
  start?: number;
  duration?: number;
  /** Estimated from the bit rate. */
  durationIsGuess?: boolean;
  tags: Record<string, string>;
  streams: StreamDescription[];
  chapters: Array<{ start?: number; end?: number; tags: Record<string, string> }>;
}

const BYTE_FIELDS = ['extradata', 'firstPacket', 'picture'];

export function parseDescription(
  json: string,
  bytesAt: (address: number, size: number) => Uint8Array,
): FileDescription {
  const file: FileDescription = JSON.parse(json, (key, value) => {
    if (BYTE_FIELDS.includes(key) && Array.isArray(value)) return bytesAt(value[0], value[1]);
    if (key !== 'tags' || typeof value !== 'object') return value;
    return Object.fromEntries(Object.entries(value).map(([name, text]) => [name.toLowerCase(), text]));
  });
  return { ...file, container: containerName(file.container) };
}
