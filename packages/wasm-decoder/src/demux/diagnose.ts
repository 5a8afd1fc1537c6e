import { AnyVideoError, LIMITS } from '@anyvideo/runtime';

const OTHER_KINDS: Array<[RegExp, string]> = [
  [/^\s*(<!--.*?-->\s*)*<(!doctype html|html|head|body|script|title|meta|h1|div|p)\b/is, 'an HTML page'],
  [/^\s*#EXTM3U/, 'an HLS playlist, which only the elements play, from its URL'],
  [/<MPD\b/, 'a DASH manifest, which only the elements play, from its URL'],
  [/^\s*<[?\w]/, 'an XML document'],
  [/^\s*[{[]\s*["{]/, 'JSON'],
  [/^%PDF-/, 'a PDF document'],
];

/** Says why a file did not open, from its first bytes, the container that was recognised and FFmpeg's complaint. */
export function diagnose(head: Uint8Array, container: string, complaint: string): AnyVideoError {
  if (!head.length) return new AnyVideoError('empty-file', 'The file is empty.');
  const text = new TextDecoder().decode(head.subarray(0, 1024));
  const [, kind] = OTHER_KINDS.find(([pattern]) => pattern.test(text)) ?? [];
  if (kind) return new AnyVideoError('not-media', `The file is not media but ${kind}.`);
  if (!container) return new AnyVideoError('unsupported-container', 'The file is in no known media format.');
  if (complaint.includes('max_streams')) return tooManyTracks();
  const cause = complaint.trim() || 'its header cannot be read';
  return new AnyVideoError('damaged', `The ${container} file is damaged or cut short: ${cause}.`);
}

export const tooManyTracks = (): AnyVideoError =>
  new AnyVideoError('limit-exceeded', `The file has more tracks than the limit of ${LIMITS.tracks}.`);

export const encryptedError = (): AnyVideoError =>
  new AnyVideoError('encrypted', 'The media is encrypted (DRM), and cannot be played without its key system.');
