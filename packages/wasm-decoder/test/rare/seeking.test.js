// Files whose key frames cannot be trusted, or whose decoder needs more than a key frame holds.
import { expect, test } from 'vitest';
import { fixture, open } from './support.js';

test.each(['no-index.avi', 'palettes.avi', 'unchanged.avi'])('each picture of %s is found by a seek', async (name) => {
  const all = await (await open(fixture(`rare/${name}`))).pictures();
  expect(new Set(all.map(({ hash }) => hash)).size).toBeGreaterThan(8);
  const file = await open(fixture(`rare/${name}`));
  for (const picture of all.toReversed())
    expect(await file.pictures({ start: picture.time, end: picture.time + 0.01 })).toEqual([picture]);
});

test('packets that give no picture do not move the pictures after them', async () => {
  const all = await (await open(fixture('rare/unchanged.avi'))).pictures();
  const changes = all.filter(({ hash }, n) => hash !== all[n - 1]?.hash);
  expect(all.length).toBeLessThan(15);
  expect(changes.map(({ time }) => Math.round(time * 10))).toEqual([0, 3, 6, 9, 12, 15, 18, 21, 24, 27]);
});

test.each([
  'adpcm_ima_ssi.kvag',
  'adpcm_ima_ws.wsaud',
  'adpcm_ima_apm.apm',
  'roq_dpcm.roq',
  'adpcm_ima_wav.wav',
  'flac.wav',
])('a seek in %s gives the very samples of a straight read', async (name) => {
  const { samples, sampleRate } = await (await open(fixture(`every-format/${name}`))).sound();
  const rest = await (await open(fixture(`every-format/${name}`))).sound({ start: 2000 / sampleRate });
  expect(rest.samples).toEqual(samples.slice(2000));
});
