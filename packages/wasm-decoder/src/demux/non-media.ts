// Refuses what is plainly not media, before the demuxer for rare containers is fetched for it.
import { AnyVideoError } from '@anyvideo/runtime';
import { diagnose } from './diagnose';

/** Matched against the first bytes, one character each. */
const KINDS: Array<[RegExp, string]> = [
  // An acTL chunk makes a PNG an animation, and an ANIM chunk a WebP.
  [/^\x89PNG(?!.*acTL)|^RIFF....WEBP(?!.*ANIM)|^BM....\0{4}|^II\*\0|^MM\0\*/s, 'an image'],
  [/^PK.{0,2}[\0-\b]|^.\x8b[\b]|^7z\xbc\xaf|^Rar!|^\xfd7zXZ/, 'an archive'],
  [/^\x7fELF|^\0asm/, 'a program'],
  [/^(?!YUV4MPEG2|NIST_1A|PVF1)[\t-\r -\xff]+$|^\xff\xfe(.\0){8}|^\xfe\xff(\0.){8}/, 'text'],
];

export const notMedia = (kind: string): AnyVideoError =>
  new AnyVideoError('not-media', `The file is not media but ${kind}.`);

export const isJpeg = (head: Uint8Array): boolean => head[0] === 0xff && head[1] === 0xd8 && head[2] === 0xff;

export function refuseNonMedia(head: Uint8Array): void {
  const verdict = diagnose(head, '', '');
  if (verdict.code !== 'unsupported-container') throw verdict;
  const text = Array.from(head, (byte) => String.fromCharCode(byte)).join('');
  const [, kind] = KINDS.find(([pattern]) => pattern.test(text)) ?? [];
  if (kind) throw notMedia(kind);
  if (head.every((byte) => byte === head[0])) throw verdict;
}
