import { AnyVideoError } from '@anyvideo/runtime';
import type { CodecConfig } from '../types';

/** Names the codec, or its FourCC where FFmpeg has no name for it. */
export function unsupportedCodec({ codec, codecTag = 0 }: CodecConfig, by = 'this build of anyvideo'): AnyVideoError {
  const tag = String.fromCharCode(...[0, 8, 16, 24].map((shift) => (codecTag >>> shift) & 255));
  const name = codec === 'unknown' && /^[ -~]+$/.test(tag) ? `'${tag}'` : codec;
  return new AnyVideoError('unsupported-codec', `The ${name} codec is not supported by ${by}.`);
}
