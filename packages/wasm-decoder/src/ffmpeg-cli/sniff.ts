// Refuses what is plainly not media before the core, which is large, is fetched for it.

import { AnyVideoError } from '@anyvideo/runtime';
import { diagnose } from '../demux/diagnose';

/** Matched against the first bytes, one character each. */
const KINDS: Array<[RegExp, string]> = [
  // An acTL chunk makes a PNG an animation, and a second picture makes a JPEG one.
  [/^\x89PNG(?!.*acTL)|^\xff\xd8\xff(?!.*\xff\xd9\xff\xd8)|^RIFF....WEBP|^BM....\0{4}|^II\*\0|^MM\0\*/s, 'an image'],
  [/^PK.{0,2}[\0-\b]|^.\x8b[\b]|^7z\xbc\xaf|^Rar!|^\xfd7zXZ/, 'an archive'],
  [/^\x7fELF|^\0asm/, 'a program'],
  [/^(?!YUV4MPEG2)[\t-\r -\xff]+$|^\xff\xfe(.\0){8}|^\xfe\xff(\0.){8}/, 'text'],
];

export const notMedia = (kind: string): AnyVideoError =>
  new AnyVideoError('not-media', `The file is not media but ${kind}.`);

export const unknownFormat = (): AnyVideoError =>
  new AnyVideoError('unsupported-container', 'The file is in no known media format.');

export function refuseNonMedia(head: Uint8Array): void {
  const known = diagnose(head, '', '');
  if (known.code !== 'unsupported-container') throw known;
  let text = '';
  for (let at = 0; at < head.length; at += 8192) text += String.fromCharCode(...head.subarray(at, at + 8192));
  const [, kind] = KINDS.find(([pattern]) => pattern.test(text)) ?? [];
  if (kind) throw notMedia(kind);
  if (head.every((byte) => byte === head[0])) throw unknownFormat();
}
