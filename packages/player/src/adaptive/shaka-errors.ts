// Puts Shaka Player's numbered errors into words.
import { AnyVideoError, type ErrorCode, messageOf } from '@anyvideo/runtime';
import type shaka from 'shaka-player/dist/shaka-player.hls-es2021.js';
import type { FailedTry } from './downloads';
import type { Shaka } from './shaka-scope';

/** Matched against the name of the error's code, in this order. */
const CAUSES: Array<[RegExp, ErrorCode, string]> = [
  [/KEY_?SYSTEM|KEYFORMAT|DRM|EME_|LICENSE|ENCRYPTED/, 'encrypted', 'is encrypted (DRM), and needs a key system'],
  [/WEB_CRYPTO/, 'unsupported-browser', 'is encrypted, and only a secure (HTTPS) page can decrypt it'],
  [/CONTENT_UNSUPPORTED|GUESS_CODECS/, 'unsupported-codec', 'has no rendition in a supported codec and container'],
  [/NO_VARIANTS|EMPTY/, 'not-media', 'lists no media'],
  [/HEADER_MISSING|INVALID_XML/, 'not-media', 'does not begin with a valid playlist'],
  [/UNSUPPORTED/, 'unsupported-container', 'uses a feature that is not supported'],
  [/^HLS|^DASH|HLS_TAG|PERIOD/, 'damaged', 'has a faulty playlist'],
  [/QUOTA/, 'limit-exceeded', 'has segments that are too large to buffer'],
  [/SEGMENT_MISSING/, 'network', 'lacks a segment'],
];

/** Undefined for an error that is not that of a request. */
export function failedTryOf({ util }: Shaka, { code, data }: shaka.util.Error): FailedTry | undefined {
  const { BAD_HTTP_STATUS, HTTP_ERROR, TIMEOUT } = util.Error.Code;
  const [url, detail, , headers] = data ?? [];
  if (code === BAD_HTTP_STATUS) return { url, status: detail, retryAfter: headers?.['retry-after'] };
  if (code === HTTP_ERROR) return { url, cause: detail };
  return code === TIMEOUT ? { url } : undefined;
}

export function explain({ util }: Shaka, error: unknown, formatName: string): AnyVideoError {
  if (!(error instanceof util.Error))
    return new AnyVideoError('damaged', `The ${formatName} stream cannot be read: ${messageOf(error)}`);
  const [name = `${error.code}`] = Object.entries(util.Error.Code).find(([, code]) => code === error.code) ?? [];
  const [, code = 'damaged', cause = 'cannot be played'] = CAUSES.find(([pattern]) => pattern.test(name)) ?? [];
  const details = (error.data as unknown[])
    .filter((detail) => typeof detail === 'string' || detail instanceof Error)
    .map((detail) => messageOf(detail).slice(0, 200));
  return new AnyVideoError(code, `The ${formatName} stream ${cause} (${[name, ...details].join(': ')}).`);
}
