import { expect, test } from 'vitest';
import { pgs, RED } from '../../../test/fixtures/subtitles/pgs.mjs';
import { instantiate } from '../../wasm-decoder/src/wasm/instantiate.ts';
import { compiled } from '../../wasm-decoder/test/decode/wasm-support.js';
import { PacketDecoder } from '../src/decode/packet-decoder.ts';

const PLANE_8K = [7680, 4320];
const SUP_HEADER_SIZE = 10;
const END = 0x80;

/** The packet that shows a rectangle: the segments of a .sup file up to its first end, without their headers. */
function packetShowing(box) {
  const file = pgs(PLANE_8K, [{ start: 1, end: 2, color: RED, box }]);
  const segments = [];
  for (let at = SUP_HEADER_SIZE; segments.at(-1)?.[0] !== END; at += segments.at(-1).length + SUP_HEADER_SIZE)
    segments.push(file.subarray(at, at + 3 + file.readUInt16BE(at + 1)));
  return { data: Buffer.concat(segments), time: 1, duration: 0 };
}

test('a bitmap is decoded up to the limit on its pixels, and one past it is refused by name and skipped', async () => {
  const decoder = new PacketDecoder(await instantiate(compiled('subtitles')), { codec: 'hdmv_pgs_subtitle' });
  const boxesOf = (box) =>
    decoder.decode(packetShowing(box)).bitmap.sprites.map(({ x, y, width, height }) => [x, y, width, height]);
  expect(boxesOf([0, 0, 4096, 2304])).toEqual([[0, 0, 4096, 2304]]);
  expect(() => boxesOf([0, 0, 4096, 2305])).toThrow(/pixels in a bitmap subtitle are more than the limit of 9437184/);
  expect(boxesOf([3000, 4000, 100, 20])).toEqual([[3000, 4000, 100, 20]]);
});
