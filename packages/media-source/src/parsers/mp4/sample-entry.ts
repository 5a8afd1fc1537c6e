// Turns an entry of the sample description box into what a decoder needs.

import { concat } from '@anyvideo/runtime';
import type { CodecConfig, ColorInfo } from '@anyvideo/wasm-decoder';
import { ByteReader, latin1 } from '../bytes';
import { encrypted, unsupportedCodec } from '../faults';
import type { Box } from './boxes';

export interface SampleEntry {
  config: CodecConfig;
  pixelAspect?: number;
  color?: ColorInfo;
}

type Describe = (entry: Box) => CodecConfig;

const bare = (codec: string) => () => ({ codec });

const withRecord = (codec: string, type: string, skip = 0): Describe => {
  return (entry) => ({ codec, extradata: entry.require(type).skip(skip).take().slice() });
};

/** By MPEG-4 object type indication. */
const OBJECT_TYPES: Record<number, string> = {
  32: 'mpeg4',
  64: 'aac',
  97: 'mpeg2video',
  102: 'aac',
  103: 'aac',
  104: 'aac',
  105: 'mp3',
  107: 'mp3',
  165: 'ac3',
  166: 'eac3',
  169: 'dts',
  221: 'vorbis',
};

/** The body of an ISO/IEC 14496-1 descriptor. Lengths are often overstated, so they only ever shorten it. */
function readDescriptor(outer: ByteReader): ByteReader {
  outer.skip(1);
  let size = 0;
  for (let byte = 0x80; byte & 0x80; size = size * 128 + (byte & 0x7f)) byte = outer.uint(1);
  return new ByteReader(outer.take(Math.min(size, outer.remaining)), outer.name);
}

function elementaryStream(entry: Box): CodecConfig {
  const stream = readDescriptor(entry.require('esds').full()).skip(2);
  const flags = stream.uint(1);
  if (flags & 0x80) stream.skip(2);
  if (flags & 0x40) stream.skip(stream.uint(1));
  if (flags & 0x20) stream.skip(2);
  const decoder = readDescriptor(stream);
  const objectType = decoder.uint(1);
  const codec = OBJECT_TYPES[objectType];
  if (!codec) throw unsupportedCodec(`${entry.type}.${objectType.toString(16)}`);
  const hasSpecificInfo = decoder.skip(12).bytes[decoder.offset] === 5 && codec !== 'mp3';
  return { codec, extradata: hasSpecificInfo ? readDescriptor(decoder).take().slice() : undefined };
}

/** The box has the fields of an OpusHead, but big-endian. */
function opus(entry: Box): CodecConfig {
  const box = entry.require('dOps').skip(1);
  const fields = [1, 2, 4, 2].map((size) => box.take(size).slice().reverse());
  return { codec: 'opus', extradata: concat([new TextEncoder().encode('OpusHead\x01'), ...fields, box.take()]) };
}

const flac: Describe = (entry) => ({ codec: 'flac', extradata: entry.require('dfLa').skip(8).take(34).slice() });

const vpx = (codec: string): Describe => {
  return (entry) => ({ codec, profile: entry.find('vpcC')?.full().uint(1) });
};

const CODECS: Array<[types: RegExp, describe: Describe]> = [
  [/avc[13]|dva[1v]/, withRecord('h264', 'avcC')],
  [/hvc1|hev1|dvh[1e]/, withRecord('hevc', 'hvcC')],
  [/vv[ci]1/, withRecord('vvc', 'vvcC', 4)],
  [/av01/, withRecord('av1', 'av1C')],
  [/vp08/, vpx('vp8')],
  [/vp09/, vpx('vp9')],
  [/mp4[av]/, elementaryStream],
  [/\.mp3/, bare('mp3')],
  [/ac-3/, bare('ac3')],
  [/ec-3/, bare('eac3')],
  [/dts[chlex]/, bare('dts')],
  [/Opus/, opus],
  [/fLaC/, flac],
];

/** `entry` must stand at its child boxes. */
function describeCodec(entry: Box): CodecConfig {
  if (/enc[av]|drm[si]/.test(entry.type)) throw encrypted();
  const describe = CODECS.find(([types]) => types.test(entry.type))?.[1];
  if (!describe) throw unsupportedCodec(entry.type);
  return describe(entry);
}

function readColor(entry: Box): ColorInfo | undefined {
  const colr = entry.children('colr').find((box) => latin1(box.take(4)) === 'nclx');
  if (colr)
    return { primaries: colr.uint(2), transfer: colr.uint(2), matrix: colr.uint(2), fullRange: colr.uint(1) > 127 };
  const vpcc = entry.find('vpcC')?.full();
  if (vpcc?.version !== 1) return undefined;
  const fullRange = (vpcc.skip(2).uint(1) & 1) === 1;
  return { fullRange, primaries: vpcc.uint(1), transfer: vpcc.uint(1), matrix: vpcc.uint(1) };
}

export function readVisualEntry(entry: Box): SampleEntry {
  const size = { width: entry.skip(24).uint(2), height: entry.uint(2) };
  const config = { ...describeCodec(entry.skip(50)), ...size };
  const pasp = entry.find('pasp');
  return { config, pixelAspect: pasp && pasp.uint(4) / pasp.uint(4), color: readColor(entry) };
}

export function readAudioEntry(entry: Box, timescale: number): SampleEntry {
  const channels = entry.skip(16).uint(2);
  // Rates above 65535 do not fit the field.
  const sampleRate = entry.skip(6).uint(2) || timescale;
  return { config: { ...describeCodec(entry.skip(2)), channels, sampleRate } };
}
