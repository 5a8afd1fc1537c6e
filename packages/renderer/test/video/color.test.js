import { describe, expect, it } from 'vitest';
import { useBrowser } from '../../../../test/support/browser.js';
import { distance, pictureSetup } from '../support/pictures.js';

const session = useBrowser({ entry: 'packages/renderer/src/index.ts' });

// biome-ignore format: a palette
const COLORS = [[0, 0, 0], [255, 255, 255], [200, 40, 40], [40, 200, 40], [40, 40, 200], [230, 180, 140], [0, 255, 255]];
const OPAQUE = COLORS.map((rgb) => [...rgb, 255]);
const LUMA = { 1: [0.2126, 0.0722], 6: [0.299, 0.114], 9: [0.2627, 0.0593] };

/** The encoder's side of ITU-T H.273. */
function encode(rgb, { matrix, fullRange }, bitDepth) {
  const [r, g, b] = rgb.map((value) => value / 255);
  const [kr, kb] = LUMA[matrix] ?? [];
  const y = matrix === 8 ? g / 2 + (r + b) / 4 : kr * r + (1 - kr - kb) * g + kb * b;
  const chroma = matrix === 8 ? [g / 2 - (r + b) / 4, (r - b) / 2] : [(b - y) / (2 - 2 * kb), (r - y) / (2 - 2 * kr)];
  const [max, unit] = [2 ** bitDepth - 1, 2 ** (bitDepth - 8)];
  const codes = fullRange
    ? [y * max, ...chroma.map((c) => c * max + 128 * unit)]
    : [(16 + 219 * y) * unit, ...chroma.map((c) => (128 + 224 * c) * unit)];
  return codes.map((code) => Math.min(max, Math.round(code)));
}

/** Draws a flat picture for each list of samples, and returns the last pixel, where odd sizes and padding would tell. */
const flat = (page, codes, options, make = 'planar') =>
  page.evaluate(
    async ([codes, options, make]) => {
      const [width, height] = make === 'planar' ? [7, 5] : [8, 6];
      const sink = Lib.createVideoSink();
      const seen = [];
      for (const code of codes) {
        const picture = window[make](width, height, (_x, _y, plane) => code[plane], options);
        sink.draw(options.unprepared ? picture : await sink.prepare(picture));
        seen.push(pixelsOf(sink.canvas).at(-1).at(-1));
      }
      sink.close();
      return seen;
    },
    [codes, options, make],
  );

describe.each([
  ['with WebGL2', undefined],
  ['without 16-bit textures', 'EXT_texture_norm16'],
  ['without WebGL2', 'webgl2'],
])('%s', (_, missing) => {
  const open = () => session.open('', { init: pictureSetup(missing) });

  it('converts every matrix, range, depth and subsampling', async () => {
    const page = await open();
    // biome-ignore format: a list
    const shifts = [[1, 1], [1, 0], [0, 0], [2, 0], [2, 2], [0, 1]];
    let turn = 0;
    for (const matrix of [1, 6, 8, 9])
      for (const fullRange of [false, true])
        for (const bitDepth of [8, 10, 12, 16]) {
          const options = { color: { matrix, fullRange }, bitDepth, shift: shifts[turn++ % shifts.length] };
          const codes = COLORS.map((rgb) => encode(rgb, options.color, bitDepth));
          expect(distance(await flat(page, codes, options), OPAQUE), JSON.stringify(options)).toBeLessThanOrEqual(2);
        }
    expect(await page.evaluate(() => drawCalls > 0)).toBe(missing !== 'webgl2');
  });

  it('draws gray, GBR and RGBA, and keeps alpha', async () => {
    const page = await open();
    // biome-ignore format: a table
    for (const [code, options, expected] of [
      [[126], { layout: 'gray' }, [128, 128, 128, 255]],
      [[256, 512], { layout: 'gray', bitDepth: 10, alpha: true, color: { fullRange: true } }, [64, 64, 64, 128]],
      [[20, 30, 200], { layout: 'gbr' }, [200, 20, 30, 255]],
      [[0, 4095, 2048, 1024], { layout: 'gbr', bitDepth: 12, alpha: true }, [128, 0, 255, 64]],
      [[200, 100, 50, 128], { layout: 'rgba' }, [200, 100, 50, 128]],
      [[65535, 0, 32896, 65535], { layout: 'rgba', bitDepth: 16 }, [255, 0, 128, 255]],
      [[235, 128, 128, 0], { alpha: true }, [0, 0, 0, 0]],
    ])
      expect(distance(await flat(page, [code], options), expected), JSON.stringify(options)).toBeLessThanOrEqual(2);
  });

  it('tone-maps PQ and HLG alike, and brings BT.2020 into gamut', async () => {
    const page = await open();
    // 26 nits, the 203 of reference white, and 1000, as ITU-R BT.2408 gives their signals.
    for (const [transfer, signals] of [
      [16, [0, 0.38, 0.58, 0.75]],
      [18, [0, 0.38, 0.75, 1]],
    ]) {
      const color = { matrix: 9, primaries: 9, transfer, fullRange: false };
      const codes = signals.map((signal) => encode(Array(3).fill(255 * signal), color, 10));
      const expected = [0, 100, 206, 242].map((level) => [level, level, level, 255]);
      expect(distance(await flat(page, codes, { color, bitDepth: 10 }), expected)).toBeLessThanOrEqual(3);
    }
    // BT.709 red at 60 nits is (37.6, 4.15, 0.98) nits in BT.2020.
    const color = { matrix: 9, primaries: 9, transfer: 16, fullRange: false };
    const signal = [0.4133, 0.2362, 0.149].map((value) => 255 * value);
    const [[red, green, blue]] = await flat(page, [encode(signal, color, 10)], { color, bitDepth: 10 });
    expect(Math.abs(red - 146)).toBeLessThanOrEqual(3);
    expect(Math.max(green, blue)).toBeLessThan(14);
  });
});

it("draws a VideoFrame by the picture's matrix, whatever the frame says of itself", async () => {
  const page = await session.open('', { init: pictureSetup() });
  const own = (matrix, primaries, transfer, fullRange) => ({ matrix, primaries, transfer, fullRange });
  // biome-ignore format: a table
  for (const [color, colorSpace] of [
    [{ matrix: 1, fullRange: false }, own('bt709', 'bt709', 'bt709', false)],
    [{ matrix: 1, fullRange: true }, own('bt709', 'bt709', 'bt709', true)],
    [{ matrix: 6, fullRange: false }, own('smpte170m', 'smpte170m', 'smpte170m', false)],
    [{ matrix: 6, fullRange: true }, own('bt470bg', 'bt470bg', 'iec61966-2-1', true)],
    [{ matrix: 9, fullRange: false }, own('bt2020-ncl', 'bt2020', 'bt709', false)],
    [{ matrix: 6, fullRange: false }, own('bt709', 'bt709', 'bt709', false)],
  ]) {
    const codes = COLORS.slice(0, 6).map((rgb) => encode(rgb, color, 8));
    // An unprepared frame goes the way of a hardware decoder's, through the browser's less exact conversion.
    for (const unprepared of [false, true]) {
      const seen = await flat(page, codes, { color, colorSpace, unprepared }, 'framed');
      expect(distance(seen, OPAQUE.slice(0, 6)), JSON.stringify(color)).toBeLessThanOrEqual(unprepared ? 10 : 2);
    }
  }
  const hdr = {
    color: { matrix: 9, primaries: 9, transfer: 16 },
    colorSpace: own('bt2020-ncl', 'bt2020', 'pq', false),
  };
  const codes = [
    [100, 128, 128],
    [143, 120, 135],
  ];
  const planes = await flat(page, codes, { color: hdr.color });
  expect(await flat(page, codes, hdr, 'framed')).toEqual(planes);
  expect(distance(await flat(page, codes, { ...hdr, unprepared: true }, 'framed'), planes)).toBeLessThanOrEqual(10);
  expect(await page.evaluate(() => openPictures)).toBe(0);
});

it('takes an untagged picture as BT.601 in standard definition and BT.709 above', async () => {
  const page = await session.open('', { init: pictureSetup() });
  for (const [width, matrix] of [
    [720, 6],
    [1280, 1],
  ]) {
    const seen = await page.evaluate(
      ([width, code]) => render(planar(width, 2, (_x, _y, plane) => code[plane], { color: { matrix: 2 } }))[0][0],
      [width, encode(COLORS[3], { matrix }, 8)],
    );
    expect(distance(seen, OPAQUE[3])).toBeLessThanOrEqual(2);
  }
});

it('sites chroma on the left for video and in the centre for JPEG', async () => {
  const page = await session.open('', { init: pictureSetup() });
  const share = async (color) => {
    const [row] = await page.evaluate(
      (color) => render(planar(8, 2, (x, _y, plane) => (plane === 1 && x >= 2 ? 178 : 128), { color })),
      color,
    );
    const blues = row.map(([, , blue]) => blue);
    return blues.slice(2, 6).map((blue) => Math.round((4 * (blue - blues[0])) / (blues[7] - blues[0])) / 4);
  };
  expect(await share({ matrix: 1 })).toEqual([0, 0.5, 1, 1]);
  expect(await share({ matrix: 6, fullRange: true })).toEqual([0, 0.25, 0.75, 1]);
});
