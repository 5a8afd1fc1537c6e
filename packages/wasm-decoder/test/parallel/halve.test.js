import { expect, test } from 'vitest';
import { PictureBuffers } from '../../src/decode/picture-buffers';
import { openWasmPictureDecoder } from '../../src/decode/wasm-picture-decoder';
import { copyOut } from '../../src/parallel/job';
import { planesOf } from '../../src/pixels/planes';
import { moduleFor, readTrack } from '../decode/wasm-support.js';

/** Each plane as rows of numbers. */
const samplesOf = (picture) =>
  planesOf(picture, picture.pixels).map(({ data, stride, width, height, bytesPerPixel }) =>
    Array.from({ length: height }, (_, y) =>
      Array.from({ length: width }, (_, x) => {
        const at = y * stride + x * bytesPerPixel;
        return data[at] + (bytesPerPixel > 1 ? 256 * data[at + 1] : 0);
      }),
    ),
  );

const pairs = (items) => items.flatMap((item, index) => (index % 2 ? [] : [[item, items[index + 1] ?? item]]));
const halved = (rows) =>
  pairs(rows).map(([upper, lower]) =>
    pairs(upper.map((sample, x) => sample + lower[x])).map(([left, right]) => (left + right + 2) >> 2),
  );

test.each(['h264.mkv', 'h264-cropped.h264', 'hevc10.mkv', 'hevc-gray.mkv', 'prores-4444.mov'])(
  'a picture of %s is halved three times to the means of its samples',
  async (name) => {
    const { config, packets } = await readTrack(name, 'video');
    const decoder = await openWasmPictureDecoder(moduleFor(config), config);
    const [picture] = [...decoder.decode(packets[0]), ...decoder.drain()];
    const { width, height, time } = picture;
    const expected = samplesOf(picture).map((rows) => halved(halved(halved(rows))));
    const copy = copyOut(picture, new PictureBuffers(), 3);
    expect(copy).toMatchObject({ time, width: Math.ceil(width / 8), fullSize: { width, height } });
    expect(samplesOf(copy)).toEqual(expected);
  },
);
