// Finds the subtitles in a Blu-ray .sup file, or in a DVD's .idx and .sub, without decoding their pixels.
import { concat } from '@anyvideo/runtime';
import type { CodecConfig } from '@anyvideo/wasm-decoder';
import { checkLimit } from '../limits';
import { splitLines } from './lines';
import { parseTime } from './time';

export interface StoredBitmap {
  start: number;
  end: number;
  /** What a fresh decoder must be given to show it. */
  packets(): Uint8Array[];
}

export interface BitmapFile {
  config: CodecConfig;
  language: string;
  bitmaps: StoredBitmap[];
}

/** How long the last subtitle lasts if nothing clears it. */
const OPEN_END_SECONDS = 5;
const CLOCK = 90_000;

const u16 = (bytes: Uint8Array, at: number) => ((bytes[at] ?? 0) << 8) | (bytes[at + 1] ?? 0);
const u32 = (bytes: Uint8Array, at: number) => u16(bytes, at) * 0x10000 + u16(bytes, at + 2);

const SUP_MAGIC = 0x5047;
const SUP_HEADER = 10;
const COMPOSITION = 0x16;

export const isSup = (bytes: Uint8Array): boolean => u16(bytes, 0) === SUP_MAGIC && bytes[SUP_HEADER] === COMPOSITION;

/** Each segment has "PG" and two timestamps before it. A composition and the segments up to the next are a display set. */
export function parseSup(bytes: Uint8Array): BitmapFile {
  const segments: Uint8Array[] = [];
  const sets: Array<{ time: number; isEmpty: boolean; first: number; needsFrom: number }> = [];
  for (let at = 0; u16(bytes, at) === SUP_MAGIC; ) {
    const segment = bytes.subarray(at + SUP_HEADER, at + SUP_HEADER + 3 + u16(bytes, at + SUP_HEADER + 1));
    if (segment[0] === COMPOSITION) {
      // The start of an epoch, or an acquisition point, repeats all the objects and palettes that it uses.
      const needsFrom = (segment[10] ?? 0) & 0xc0 ? segments.length : (sets.at(-1)?.needsFrom ?? 0);
      sets.push({ time: u32(bytes, at + 2) / CLOCK, isEmpty: !segment[13], first: segments.length, needsFrom });
      checkLimit('cuesPerTrack', sets.length);
    }
    segments.push(segment);
    at += SUP_HEADER + segment.length;
  }
  const bitmaps = sets.flatMap(({ time, isEmpty, needsFrom }, index) => {
    const next = sets[index + 1];
    const packets = () => segments.slice(needsFrom, next?.first);
    return isEmpty ? [] : { start: time, end: next?.time ?? time + OPEN_END_SECONDS, packets };
  });
  return { config: { codec: 'hdmv_pgs_subtitle' }, language: '', bitmaps };
}

const PACK = 0x1ba;
const PRIVATE_STREAM = 0x1bd;

export const isVobSubData = (bytes: Uint8Array): boolean => u32(bytes, 0) === PACK;

export const isVobSubIndex = (bytes: Uint8Array): boolean =>
  /^.{0,3}# VobSub index file/.test(new TextDecoder().decode(bytes.subarray(0, 64)));

/** Gathers one subpicture unit, which starts with its own size, from the MPEG program stream packets at `at`. */
function readUnit(data: Uint8Array, at: number): Uint8Array {
  const parts: Uint8Array[] = [];
  let [size, stream] = [0, -1];
  while (u32(data, at) >>> 8 === 1 && size < (parts[0] ? u16(parts[0], 0) : 1)) {
    const code = u32(data, at);
    const end = code === PACK ? at + 14 + ((data[at + 13] ?? 0) & 7) : at + 6 + u16(data, at + 4);
    const payload = data.subarray(at + 9 + (data[at + 8] ?? 0), end);
    if (code === PRIVATE_STREAM && stream < 0) stream = payload[0] ?? 0;
    if (code === PRIVATE_STREAM && payload[0] === stream) {
      parts.push(payload.subarray(1));
      size += payload.length - 1;
    }
    at = end;
    // Some writers fill the rest of a sector with 0xff, in place of a padding packet.
    while (data[at] === 0xff) at++;
  }
  return concat(parts);
}

/** A unit ends with a chain of timed command sequences. Where there are several, the last takes it off the screen. */
function durationOf(unit: Uint8Array): number {
  let at = u16(unit, 2);
  while (u16(unit, at + 2) > at) at = u16(unit, at + 2);
  return (u16(unit, at) * 1024) / CLOCK || Infinity;
}

/** The index may list several languages. This reads the one that it names as the default, or else the first. */
export function parseVobSub(index: Uint8Array, data: Uint8Array): BitmapFile {
  const header: string[] = [];
  const languages: Array<{ language: string; number: number; entries: Array<{ start: number; at: number }> }> = [];
  let [preferred, delay] = [0, 0];
  for (const line of splitLines(new TextDecoder().decode(index))) {
    const [, key, value = ''] = /^(\w+):\s*(.*)/.exec(line) ?? [];
    const [first = '', second = ''] = value.split(/,\s*\w+:\s*/);
    const time = parseTime(first.replace(/^[+-]/, '')) * (first.startsWith('-') ? -1 : 1);
    if (key === 'id') {
      languages.push({ language: /^[a-z]+$/.test(first) ? first : '', number: Number(second), entries: [] });
      delay = 0;
    } else if (key === 'timestamp')
      languages.at(-1)?.entries.push({ start: time + delay, at: Number.parseInt(second, 16) });
    else if (key === 'delay') delay += time || 0;
    else if (key === 'langidx') preferred = Number(first);
    else if (key === 'size' || key === 'palette') header.push(line);
  }
  const filled = languages.filter(({ entries }) => entries.length);
  const { language = '', entries = [] } = filled.find(({ number }) => number === preferred) ?? filled[0] ?? {};
  checkLimit('cuesPerTrack', entries.length);
  const bitmaps = entries.flatMap(({ start, at }, position) => {
    const unit = readUnit(data, at);
    const end = Math.min(start + durationOf(unit), entries[position + 1]?.start ?? Infinity);
    if (!unit.length || !(end > start)) return [];
    return { start, end: end < Infinity ? end : start + OPEN_END_SECONDS, packets: () => [readUnit(data, at)] };
  });
  const extradata = new TextEncoder().encode(`${header.join('\n')}\n`);
  return { config: { codec: 'dvd_subtitle', extradata }, language, bitmaps };
}
