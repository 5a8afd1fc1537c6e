import { expect, test } from 'vitest';
import { SplitFinder } from '../../src/parallel/split-finder';
import { hashPicture, readTrack } from '../decode/wasm-support.js';
import { openDecoder } from '../rare/support.js';

const RARE = ['ffvhuff', 'huffyuv', 'jpeg2000', 'magicyuv', 'speedhq', 'utvideo'];

test.each(['dnxhr.mov', 'dv.dv', 'prores-4444.mov', ...RARE.map((codec) => `../every-format/${codec}.avi`)])(
  'each packet of %s gives its picture at once, whatever the decoder has had before',
  async (name) => {
    const { config, packets } = await readTrack(name, 'video');
    const hashes = async (order) => {
      const decoder = await openDecoder('video', config);
      return order.map((packet) => decoder.decode(packet).map(hashPicture));
    };
    const inOrder = await hashes(packets);
    expect(new SplitFinder(config).isIntraOnly).toBe(true);
    expect(inOrder.map(({ length }) => length)).toEqual(packets.map(() => 1));
    expect((await hashes([...packets].reverse())).reverse()).toEqual(inOrder);
  },
);
