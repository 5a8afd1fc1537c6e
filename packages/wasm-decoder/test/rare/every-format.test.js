// Holds every codec and container that ffmpeg can write against what FFmpeg 9 decodes it to.
import { expect, test } from 'vitest';
import { decodeAll } from '../decode/wasm-support.js';
import { fixture, levelsOf, open, openDecoder, REFERENCE } from './support.js';

const numbers = (text) => text.split(' ').map(Number);
const furthest = (ours, theirs) => Math.max(...theirs.map((value, i) => Math.abs(ours[i] - value)));
const hashesOf = (pictures) => pictures.map(({ hash }) => hash).join(' ');
const entriesWith = (key) => Object.entries(REFERENCE).filter(([, entry]) => entry[key]);

async function checkPictures(openFile, { width, height, hashes, planes, levels }) {
  const file = await openFile();
  const all = await file.pictures();
  expect(all[0]).toMatchObject({ width, height });
  if (hashes) {
    expect(hashesOf(all)).toBe(hashes);
  } else {
    const ours = all.flatMap((picture) => picture.levels.slice(0, planes).flat());
    expect(ours).toHaveLength(numbers(levels).length);
    // ffmpeg widens 5 bits to 8 by a shift, which leaves its white at 248.
    expect(furthest(ours, numbers(levels))).toBeLessThan(8);
  }
  expect(all.filter(({ time }, n) => time <= all[n - 1]?.time)).toEqual([]);

  // A seek is made both with a decoder that has been elsewhere, and as the first thing that happens to the file.
  const last = all.at(-1);
  for (const each of [file, await openFile()]) expect(await each.pictures({ start: last.time })).toEqual([last]);
  expect(await file.pictures()).toEqual(all);
}

async function checkSound(openFile, { sampleRate, channels, length, samples }) {
  const file = await openFile();
  const all = await file.sound();
  expect({ ...all, samples: all.samples.length }).toMatchObject({ sampleRate, channels, samples: length });
  const spread = numbers(samples).map((_, n) => all.samples[Math.floor((length * n) / 20 + n)]);
  expect(furthest(spread, numbers(samples))).toBeLessThan(0.001);

  const skipped = Math.round(length * 0.6);
  const rest = await file.sound({ start: all.time + skipped / sampleRate });
  expect((rest.samples.length - (length - skipped)) / sampleRate).toBeCloseTo(0, 2);
  expect(furthest((await file.sound()).samples, all.samples)).toBe(0);
}

test.each(entriesWith('container'))('%s decodes as in FFmpeg, and seeks', async (name, { container, video, audio }) => {
  const openFile = () => open(fixture(`every-format/${name}`));
  const { info } = await openFile();
  expect(info.container).toBe(container);
  expect(info.tracks.map(({ config }) => config.codec).sort()).toEqual(
    [video?.codec, audio?.codec].filter(Boolean).sort(),
  );
  if (video) await checkPictures(openFile, video);
  if (audio) await checkSound(openFile, audio);
});

test.each(entriesWith('config'))(
  '%s, which no container holds, decodes to what was encoded',
  async (name, { type, config }) => {
    const packet = { data: fixture(`every-format/${name}`), time: 0, duration: 0, key: true };
    const outputs = decodeAll(await openDecoder(type, config), [packet]);
    if (type === 'audio') {
      const samples = outputs.flatMap(({ channels }) => [...channels[0]]);
      // The tone's root mean square is 0.21, of which FFmpeg's VIDC encoder loses almost half.
      expect(Math.hypot(...samples) / Math.sqrt(samples.length)).toSatisfy((level) => level > 0.1 && level < 0.25);
      return;
    }
    // The right half is greener, and so brighter. Rows are averaged, as the formats of one bit are dithered.
    const [{ width, height, pixels }] = outputs;
    const [{ data, stride }] = pixels.planes;
    const rows = Array.from({ length: height - 1 }, (_, y) => y);
    const shifted = (y) => ({
      width,
      height: 0,
      pixels: { ...pixels, planes: [{ data: data.subarray(y * stride), stride }] },
    });
    const contrast = rows.map((y) => levelsOf(shifted(y))[0]).reduce((sum, [left, right]) => sum + right - left, 0);
    expect([width, height]).toEqual([config.width, config.height]);
    expect(contrast / rows.length).toBeGreaterThan(30);
  },
);
