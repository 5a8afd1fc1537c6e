// Describes a track as the WebCodecs codec registry wants it.
import type { CodecConfig, ColorInfo } from '../types';
import { colorSpaceOf, mergeColor } from './color-space';
import { statedTraits } from './stated-traits';

const H264_SPS = 7;
const HEVC_SPS = 33;

const hex = (value = 0) => value.toString(16).padStart(2, '0');
const twoDigits = (value: number) => String(value).padStart(2, '0');

/** avcC and hvcC begin with their version; Annex B parameter sets with a start code. */
const asRecord = (extradata: Uint8Array | undefined) => (extradata && extradata[0] !== 0 ? extradata : undefined);

/** The first bytes of the sequence parameter set in Annex B data, without its header and escapes. */
export function findSps(codec: string, data: Uint8Array | undefined): number[] | undefined {
  for (let at = data?.indexOf(1, 2) ?? -1; data && at >= 0; at = data.indexOf(1, at + 1)) {
    if (data[at - 1] || data[at - 2]) continue;
    const header = data[at + 1] ?? 0;
    if (codec === 'h264' ? (header & 31) !== H264_SPS : header >> 1 !== HEVC_SPS) continue;
    const payload = [...data.subarray(at + (codec === 'h264' ? 2 : 3), at + 32)];
    return payload.filter((byte, i) => !(byte === 3 && payload[i - 1] === 0 && payload[i - 2] === 0));
  }
}

/** From profile_tier_level(), which follows one byte both in hvcC and in the SPS. */
function hevcString(prefix: string, [, general = 0, ...rest]: Iterable<number>): string {
  let compatibility = 0;
  for (let bit = 0; bit < 32; bit++) compatibility += (((rest[bit >> 3] ?? 0) >> (7 - (bit & 7))) & 1) * 2 ** bit;
  const constraints = rest
    .slice(4, 10)
    .map((byte) => `.${hex(byte)}`)
    .join('')
    .replace(/(\.00)+$/, '');
  const profile = `${['', 'A', 'B', 'C'][general >> 6]}${general & 31}`;
  return `${prefix}.${profile}.${compatibility.toString(16)}.${general & 32 ? 'H' : 'L'}${rest[10]}${constraints}`;
}

function vp9String([first = 0, , , , fifth = 0]: Uint8Array): string {
  const profile = ((first >> 5) & 1) | ((first >> 3) & 2);
  const twelveBits = fifth & (profile === 3 ? 0x40 : 0x80);
  return `vp09.${twoDigits(profile)}.10.${profile < 2 ? '08' : twelveBits ? '12' : '10'}`;
}

function av1String({ extradata, profile = 0 }: CodecConfig): string {
  if (extradata?.[0] !== 0x81) return `av01.${profile}.08M.08`;
  const [, first = 0, second = 0] = extradata;
  const depth = second & 0x20 ? 12 : second & 0x40 ? 10 : 8;
  return `av01.${first >> 5}.${twoDigits(first & 31)}${second & 0x80 ? 'H' : 'M'}.${twoDigits(depth)}`;
}

function videoCodec(
  config: CodecConfig,
  keyFrame: Uint8Array,
): { codec: string; description?: Uint8Array } | undefined {
  const { codec, extradata } = config;
  if (codec === 'vp8') return { codec };
  if (codec === 'vp9') return { codec: vp9String(keyFrame) };
  if (codec === 'av1') return { codec: av1String(config) };
  if (codec !== 'h264' && codec !== 'hevc') return;
  const description = asRecord(extradata);
  const sps = description ? undefined : (findSps(codec, keyFrame) ?? findSps(codec, extradata));
  const header = description ?? sps;
  if (!header) return;
  if (codec === 'hevc') return { codec: hevcString(description ? 'hvc1' : 'hev1', header), description };
  const [profile, constraints, level] = sps ?? header.slice(1);
  return { codec: `avc1.${hex(profile)}${hex(constraints)}${hex(level)}`, description };
}

export function videoDecoderConfig(config: CodecConfig, keyFrame: Uint8Array): VideoDecoderConfig | undefined {
  const codec = videoCodec(config, keyFrame);
  const { width, height } = config;
  return codec && { ...codec, ...(width && height ? { codedWidth: width, codedHeight: height } : {}) };
}

/**
 * The colour space to give a decoder: the bitstream's, completed by the container's. Browsers ignore tags that are
 * incomplete, and Chromium then takes any stream for limited-range BT.709, so a missing matrix is guessed from the size.
 */
export function colorSpaceFor(
  config: CodecConfig,
  keyFrame: Uint8Array,
  container: ColorInfo | undefined,
): VideoColorSpaceInit | undefined {
  const { color: own, width = config.width, height = config.height } = statedTraits(config, keyFrame);
  const color = own ? mergeColor(own, container) : container;
  const isSd = (width || Infinity) < 1280 && (height ?? 0) <= 576;
  const guess = isSd ? 6 : 1;
  const guessed = mergeColor(
    { primaries: 2, transfer: 2, fullRange: false, ...color, matrix: 2 },
    { matrix: guess, primaries: guess, transfer: guess, fullRange: false },
  );
  return colorSpaceOf(color) ?? (isSd || color?.fullRange ? colorSpaceOf(guessed) : undefined);
}

function audioCodec({ codec, extradata }: CodecConfig, packet: Uint8Array) {
  switch (codec) {
    case 'aac': {
      const isAdts = packet[0] === 0xff && (packet[1] ?? 0) >= 0xf0;
      if (isAdts || !extradata) return isAdts ? { codec: 'mp4a.40.2' } : undefined;
      const [first = 0, second = 0] = extradata;
      const objectType = first >> 3 === 31 ? 32 + ((first & 7) << 3) + (second >> 5) : first >> 3;
      return { codec: `mp4a.40.${objectType}`, description: extradata };
    }
    case 'opus':
      // Browsers disagree on whether the decoder drops the pre-skip, so it is told of none and we drop it.
      return { codec, description: extradata?.slice().fill(0, 10, 12) };
    case 'vorbis':
      return extradata?.[0] === 2 ? { codec, description: extradata } : undefined;
    case 'flac': {
      const streamInfoHeader = extradata?.length === 34 ? [0x66, 0x4c, 0x61, 0x43, 0x80, 0, 0, 34] : [];
      return extradata && { codec, description: Uint8Array.of(...streamInfoHeader, ...extradata.subarray(0, 42)) };
    }
    case 'mp3':
      // Containers call every layer of MPEG audio by this name.
      return ((packet[1] ?? 0) & 6) === 2 ? { codec } : undefined;
    case 'ac3':
    case 'eac3':
      return { codec: codec === 'ac3' ? 'ac-3' : 'ec-3' };
  }
}

export function audioDecoderConfig(config: CodecConfig, packet: Uint8Array): AudioDecoderConfig | undefined {
  const codec = audioCodec(config, packet);
  const { sampleRate, channels } = config;
  return codec && sampleRate && channels ? { ...codec, sampleRate, numberOfChannels: channels } : undefined;
}
