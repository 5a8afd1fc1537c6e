import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mutations, RARE } from '../../../../test/support/mutations.js';
import { fixture, open } from './support.js';

const codeFor = (bytes) =>
  open(bytes).then(
    ({ info }) => `opened as ${info.container}`,
    (error) => error.code ?? error,
  );

test('damaged rare files decode, or fail with an error of ours that is no crash', async () => {
  let decoded = 0;
  for (const { name, how, base64 } of mutations(150, 2, RARE)) {
    try {
      const file = await open(Buffer.from(base64, 'base64'));
      for (const start of [0, 0.1]) {
        if (file.has('video')) await file.pictures({ start, end: 1 });
        if (file.has('audio')) await file.sound({ start, end: 1 });
      }
      decoded++;
    } catch (error) {
      expect(`${error.name} ${error.code}`, `${name} ${JSON.stringify(how)}: ${error.message}`).toMatch(
        /^AnyVideoError (?!crashed)/,
      );
    }
  }
  expect(decoded).toBeGreaterThan(50);
});

test('noise of any length is not taken for media', async () => {
  const noise = fc.tuple(fc.integer({ min: 1, max: 2 ** 30 }), fc.integer({ min: 4, max: 16 }));
  for (let [state, magnitude] of fc.sample(noise, { seed: 3, numRuns: 100, unbiased: true })) {
    const bytes = Uint8Array.from({ length: 2 ** magnitude + (state % 99) }, () => {
      state = (state * 48271) % 0x7fffffff;
      return state >> 8;
    });
    expect(await codeFor(bytes), `${bytes.length} bytes`).toMatch(/^(unsupported-container|not-media)$/);
  }
});

test('text and still images are not media', async () => {
  const texts = [
    '1\n00:00:01,000 --> 00:00:02,000\nHello\n',
    'ffconcat version 1.0\nfile other.mp4\n',
    '\x1b[31mred\x1b[0m\n'.repeat(999),
  ];
  for (const text of texts)
    expect(await codeFor(Buffer.from(text)), text.slice(0, 20)).toMatch(/^(unsupported-container|not-media)$/);
  const images = ['bmp', 'pam', 'pcx', 'qoi', 'sunrast', 'webp', 'xwd', 'alias_pix'].map(
    (name) => `every-format/${name}.packet`,
  );
  for (const name of [...images, 'rare/still.jpg', 'rare/still.gif'])
    expect(await codeFor(fixture(name)), name).toBe('not-media');
});
