import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixture } from '../../../../test/support/decoding.js';
import { declaredSize } from '../../src/demux/declared-size';

test.each(['files/hevc-ac3.mkv', 'files/h264.avi', 'codecs/alaw.wav', 'codecs/s16be.aiff'])(
  '%s declares its own length',
  (name) => {
    const bytes = fixture(name);
    // RIFF and AIFF do not count their first eight bytes.
    expect([0, 8]).toContain(bytes.length - declaredSize(bytes.subarray(0, 512)));
  },
);

test('a length that was left open counts for nothing', () => {
  const wav = Uint8Array.from(fixture('codecs/alaw.wav')).fill(0xff, 4, 8);
  const live = Uint8Array.of(0x1a, 0x45, 0xdf, 0xa3, 0x80, 0x18, 0x53, 0x80, 0x67, 1, ...Array(9).fill(0xff));
  expect([wav, live, fixture('files/plain.ts')].map(declaredSize)).toEqual([NaN, NaN, NaN]);
});

test('any bytes after a signature give a number that is not negative', () => {
  const signature = fc.constantFrom([0x1a, 0x45, 0xdf, 0xa3], [...Buffer.from('RIFF')]);
  const holds = (start, rest) => !(declaredSize(Uint8Array.of(...start, ...rest)) < 0);
  fc.assert(fc.property(signature, fc.uint8Array({ maxLength: 40 }), holds), { seed: 1 });
});
