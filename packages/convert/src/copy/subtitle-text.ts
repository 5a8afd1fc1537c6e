// Turns the cues of one text format into those of another, by way of WebVTT.
import { concat } from '@anyvideo/runtime';
import { textFormatOf } from '@anyvideo/subtitles';
import type { Packet, SubtitleTrackInfo } from '@anyvideo/wasm-decoder';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', nbsp: '\u00a0', lrm: '\u200e', rlm: '\u200f' };
/** MP4's timed text states its length in two bytes. */
const MAX_TEXT_BYTES = 0xffff;

/** The TextSampleEntry of 3GPP TS 26.245, for white text at the bottom centre. */
export const TIMED_TEXT_ENTRY = Uint8Array.from(
  [
    [0, 0, 0, 0], // display flags
    [1, 0xff], // justification: centre, bottom
    [0, 0, 0, 0], // background
    [0, 0, 0, 0, 0, 0, 0, 0], // text box: the whole track
    [0, 0, 0, 0, 0, 1, 0, 18, 0xff, 0xff, 0xff, 0xff], // style: range, font 1, face, size, colour
    [0, 0, 0, 23, ...new TextEncoder().encode('ftab'), 0, 1, 0, 1, 10, ...new TextEncoder().encode('Sans-Serif')],
  ].flat(),
);

export const isText = (track: SubtitleTrackInfo): boolean => track.config.codec === 'mov_text' || !!textFormatOf(track);

function readTimedText({ data }: Packet): { text: string; settings: string } {
  const bytes = data.subarray(2, 2 + 256 * (data[0] ?? 0) + (data[1] ?? 0));
  const text = new TextDecoder(bytes[0] === 0xfe ? 'utf-16be' : 'utf-8').decode(bytes);
  return { text: text.replaceAll('&', '&amp;').replaceAll('<', '&lt;'), settings: '' };
}

const withoutTags = (cueText: string, tags: RegExp) =>
  cueText.replace(tags, '').replace(/&(amp|lt|gt|nbsp|lrm|rlm);/g, (_, name: string) => ENTITIES[name] as string);

/** A cue without text becomes an empty packet. */
export function textConverter(track: SubtitleTrackInfo, codec: string): (packet: Packet) => Packet {
  const read = textFormatOf(track)?.read ?? readTimedText;
  const encode = (text: string) => new TextEncoder().encode(text);
  return (packet) => {
    const { text, settings } = read(packet);
    if (codec === 'webvtt') return { ...packet, data: encode(text), settings };
    // SubRip shares the tags for bold, italic and underlined text.
    if (codec === 'subrip') return { ...packet, data: encode(withoutTags(text, /<(?!\/?[biu]>)[^>]*>/g)) };
    const plain = encode(withoutTags(text, /<[^>]*>/g)).subarray(0, MAX_TEXT_BYTES);
    return { ...packet, data: plain.length ? concat([Uint8Array.of(plain.length >> 8, plain.length), plain]) : plain };
  };
}
