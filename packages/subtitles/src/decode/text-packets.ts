// The embedded formats that need no decoder, since each packet is the text of one cue.
import type { Packet, SubtitleTrackInfo } from '@anyvideo/wasm-decoder';
import { assSubtitle, type ParsedAss, parseAss } from '../formats/ass';
import { codePagesFor } from '../formats/code-pages';
import { convertSrtText } from '../formats/srt';
import { formatTime, parseTime } from '../formats/time';
import { decodeUnicode } from '../formats/unicode';
import type { Subtitle } from '../types';

export interface TextFormat {
  /** What stands before the cues in a file of this format. */
  assHeader?: string;
  webVttHeader?: string;
  read(packet: Packet): Subtitle;
}

function decode(bytes: Uint8Array | undefined, language: string): string {
  if (!bytes) return '';
  const text = decodeUnicode(bytes) ?? new TextDecoder(codePagesFor(language)[0]).decode(bytes);
  // Some muxers store the terminator of a C string, and what lay behind it.
  return text.split('\0', 1)[0] ?? '';
}

function readAss(script: ParsedAss, text: string, start: number, end: number): Subtitle {
  const comma = text.indexOf(',');
  const order = Number.parseInt(text, 10) || 0;
  return assSubtitle(script, { order, fields: text.slice(comma + 1).trim() }, start, end);
}

const shiftTimestamps = (text: string, by: number) =>
  text.replace(/<([\d:]+\.\d{3})>/g, (tag, time) =>
    parseTime(time) >= 0 ? `<${formatTime(parseTime(time) + by)}>` : tag,
  );

/** Null for a track in any other format. */
export function textFormatOf({ config, language }: SubtitleTrackInfo): TextFormat | null {
  const header = () => decode(config.extradata, language);
  const reading =
    (convert: (text: string, start: number, end: number, packet: Packet) => Subtitle) => (packet: Packet) =>
      convert(
        decode(packet.data, language),
        packet.time,
        packet.duration > 0 ? packet.time + packet.duration : Infinity,
        packet,
      );

  if (['subrip', 'srt', 'text'].includes(config.codec)) {
    return { read: reading((text, start, end) => ({ start, end, ...convertSrtText(text) })) };
  }
  if (['ass', 'ssa'].includes(config.codec)) {
    const script = parseAss(header());
    return { assHeader: script.header, read: reading((text, start, end) => readAss(script, text, start, end)) };
  }
  // FFmpeg names only WebM's form. In Matroska's own, timestamps in the text count from the start of the cue.
  const isMatroskaVtt = config.codec === 'unknown' && header().startsWith('WEBVTT');
  if (config.codec !== 'webvtt' && !isMatroskaVtt) return null;
  return {
    webVttHeader: header().startsWith('WEBVTT') ? header() : undefined,
    read: reading((text, start, end, { settings = '' }) => ({
      start,
      end,
      settings,
      text: (isMatroskaVtt ? shiftTimestamps(text, start) : text).replaceAll('\r\n', '\n'),
    })),
  };
}
