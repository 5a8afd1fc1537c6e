// Every pixel format must come out as planes that the renderer draws, with its colour.
import { expect, test } from 'vitest';
import { fixture, levelsOf, openDecoder } from './support.js';

const PICTURES = JSON.parse(fixture('every-format/pixel-formats.json'));
const [WIDTH, HEIGHT] = [16, 4];
const [RED, GREEN, BLUE] = [255, 85, 0];
/** That colour in each layout, plane by plane, with the limited range of BT.601 for YUV. */
const LEVELS = { gbr: [GREEN, BLUE, RED], yuv: [124, 65, 209], gray: [126] };

async function decode(codecTag, data) {
  const decoder = await openDecoder('video', { codec: 'rawvideo', codecTag, width: WIDTH, height: HEIGHT });
  return decoder.decode({ data, time: 0, duration: 0, key: true })[0];
}

function expectLevels(picture, expected, tolerance) {
  const errors = expected.flatMap((level, plane) => levelsOf(picture)[plane].map((ours) => Math.abs(ours - level)));
  expect(Math.max(...errors)).toBeLessThanOrEqual(tolerance);
}

/** These have so few bits that ffmpeg dithers the colour. */
const DITHERED = /^(mono|pal8|(rgb|bgr)[48](_byte)?$)/;

test.each(Object.keys(PICTURES))('%s', async (format) => {
  const [tag, base64] = PICTURES[format];
  const picture = await decode(tag, Buffer.from(base64, 'base64'));
  const { layout, planes } = picture.pixels;
  if (DITHERED.test(format)) {
    const mean = ({ data, stride }) => {
      const rows = Array.from({ length: HEIGHT }, (_, y) => [...data.subarray(y * stride, y * stride + WIDTH)]);
      return rows.flat().reduce((sum, sample) => sum + sample) / (WIDTH * HEIGHT);
    };
    for (const [plane, level] of LEVELS[layout].entries())
      expect(Math.abs(mean(planes[plane]) - level)).toBeLessThan(25);
    return;
  }
  // Gray with alpha becomes RGB. For XYZ, ffmpeg takes the colour to have a gamma of 2.2, and white to be full scale.
  const expected = format.startsWith('ya') ? Array(3).fill(LEVELS.gray[0]) : LEVELS[layout];
  const step = /(rgb|bgr)444/.test(format) ? 17 : /xyz|(rgb|bgr)5/.test(format) ? 10 : 2;
  expectLevels(picture, expected, step);
  if (planes.length === 4) expect(levelsOf(picture)[3]).toEqual([255, 255, 255, 255]);
});

test.each(['BGGR', 'RGGB', 'GBRG', 'GRBG'])('a Bayer mosaic of %s is developed, in 8 and 16 bits', async (mosaic) => {
  const level = { R: RED, G: GREEN, B: BLUE };
  const sites = Array.from(
    { length: WIDTH * HEIGHT },
    (_, i) => level[mosaic[2 * (Math.floor(i / WIDTH) % 2) + (i % 2)]],
  );
  const tagOf = (bits) => Buffer.from([0xba, ...Buffer.from(mosaic.slice(0, 2)), bits]).readUInt32LE();
  const wide = new Uint8Array(Uint16Array.from(sites, (site) => site * 257).buffer);
  expectLevels(await decode(tagOf(8), Uint8Array.from(sites)), LEVELS.gbr, 0);
  expectLevels(await decode(tagOf(16), wide), LEVELS.gbr, 0);
});
