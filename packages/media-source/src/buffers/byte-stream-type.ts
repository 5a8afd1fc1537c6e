// Which MIME types a SourceBuffer takes: https://www.w3.org/TR/mse-byte-stream-format-registry/
import { codecKind } from '@anyvideo/wasm-decoder/internal';
import type { ByteStreamFormat } from './buffer-state';

/** Each format, its types, and the codecs that its parser can describe. */
const FORMATS: Array<[format: ByteStreamFormat, types: RegExp, codecs: RegExp]> = [
  ['mp4', /^(audio|video)\/mp4$/, /^(avc|dv[ah]|hvc1|hev1|vv|vp0?[89]|av01|mp4[av]|mp3|[ae]c-3|dts|opus|flac|vorbis)/],
  [
    'webm',
    /^(audio|video)\/(webm|(x-)?matroska)$/,
    /^(avc|hvc1|hev1|vv|vp0?[89]|av01|mp4a|mp3|[ae]c-3|dts|opus|flac|vorbis)/,
  ],
  ['mpegts', /^(audio|video)\/mp2t$/, /^(avc|hvc1|hev1|mp4v\.6|mp4a(?!\.a9|\.40\.39)|mp3|[ae]c-3)/],
  ['mp3', /^audio\/mpeg$/, /^mp3$/],
  ['aac', /^audio\/aac$/, /^$/],
];

/** Undefined for a type that is not supported. */
export function byteStreamFormat(type: string): ByteStreamFormat | undefined {
  const [essence = '', ...parameters] = type.toLowerCase().split(/\s*;\s*/);
  const [format, , known] = FORMATS.find(([, types]) => types.test(essence.trim())) ?? [];
  const list = parameters.find((parameter) => /^codecs\s*=/.test(parameter))?.replace(/^codecs\s*=|["\s]/g, '');
  const fits = (codec: string) => {
    const kind = codecKind(codec);
    return known?.test(codec) && (kind === 'audio' || (kind && !essence.includes('audio/')));
  };
  return list === undefined || list.split(',').every(fits) ? format : undefined;
}
