import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canPlayType } from '../../src/codecs/codec-strings';
import { audioDecoderConfig, videoDecoderConfig } from '../../src/codecs/webcodecs-config';

const bytes = (hex) => Uint8Array.from(Buffer.from(hex.replaceAll(' ', ''), 'hex'));

test.each([
  ['h264', '01 64 00 1f ff', '', 'avc1.64001f'],
  ['h264', '', '00000001 09f0 00000001 67 4d 40 28', 'avc1.4d4028'],
  ['hevc', '01 01 60000000 900000000000 5d', '', 'hvc1.1.6.L93.90'],
  ['hevc', '', '000001 4201 01 22 20000003 00 b0000003 000003 00 99', 'hev1.2.4.H153.b0'],
  ['vp9', '', '92 498342 00', 'vp09.02.10.10'],
  ['av1', '81 08 4c 00', '', 'av01.0.08M.10'],
])('%s with extradata "%s" and key frame "%s" is %s', (codec, extradata, keyFrame, expected) => {
  const config = { codec, extradata: extradata ? bytes(extradata) : undefined };
  expect(videoDecoderConfig(config, bytes(keyFrame)).codec).toBe(expected);
});

test('no bytes make the configuration throw, or give a string that is no codec string', () => {
  const codecs = fc.constantFrom('h264', 'hevc', 'vp9', 'av1', 'aac', 'opus', 'vorbis', 'flac', 'mp3');
  const property = fc.property(codecs, fc.uint8Array(), fc.uint8Array(), (codec, extradata, packet) => {
    const config = { codec, extradata, sampleRate: 48000, channels: 2 };
    const result = videoDecoderConfig(config, packet) ?? audioDecoderConfig(config, packet);
    expect(result?.codec ?? 'none').toMatch(/^[\w.]+$/);
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});

test.each([
  ['video/x-matroska', 'maybe'],
  ['VIDEO/MP4; codecs="hvc1.1.6.L93.90, ac-3"', 'probably'],
  ['video/webm;codecs=vp9', 'probably'],
  ['audio/mp4; codecs="avc1.42E01E"', ''],
  ['video/mp4; codecs="ac-4"', ''],
  ['application/octet-stream', ''],
  ['audio/x-ape', 'maybe'],
  ['image/gif', 'maybe'],
  ['image/png', ''],
  ['video/x-matroska; codecs="ffv1, wavpack"', 'probably'],
  ['audio/x-wavpack; codecs=ffv1', ''],
])('canPlayType(%j) is %j', (type, answer) => {
  expect(canPlayType(type)).toBe(answer);
});
