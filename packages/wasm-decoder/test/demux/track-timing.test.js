import { expect, test } from 'vitest';
import { traitsOf } from '../../src/demux/containers';
import { Timeline } from '../../src/demux/timeline';
import { TrackTiming } from '../../src/demux/track-timing';
import { FileSource } from '../../src/file/file-source';
import { openFixture } from '../decode/wasm-support.js';

const timingOf = (container, codec, type = 'video') =>
  new TrackTiming({ id: 0, type, config: { codec } }, traitsOf(container), new Timeline(0, false));

test.each([
  ['a container without a row', 'h264', 'video', false],
  ['mov', 'h264', 'video', false],
  ['avi', 'h264', 'video', true],
  ['avi', 'mp3', 'audio', false],
  ['hevc', 'hevc', 'video', true],
  ['mpeg', 'h264', 'video', true],
  ['mpeg', 'mpeg2video', 'video', false],
])('in %s, %s %s is in decode order: %s', (container, codec, type, expected) => {
  expect(timingOf(container, codec, type).isDecodeOrder).toBe(expected);
});

test('one picture without a presentation time puts all later ones in decode order, with the same delay', () => {
  const timing = timingOf('mpegts', 'h264');
  const place = (pts, dts) => [timing.timeOf({ pts, dts }, dts, 0), timing.isDecodeOrder];
  expect([place(2, 0), place(5, 1), place(NaN, 2), place(9, 3)]).toEqual([
    [2, false],
    [5, false],
    [4, true],
    [5, true],
  ]);
});

test.each([
  ['packed.mp4', true],
  ['packed.mkv', true],
  ['open-gop.mp4', false],
])('after each seek in %s, every packet is marked as in decode order: %s', async (name, expected) => {
  const source = new FileSource(await openFixture(`../files/${name}`));
  for (const start of [0, 2.05, 1.05]) {
    const cursor = source.read(0, start);
    const batches = [];
    while (!batches.at(-1)?.end) batches.push(await cursor.next());
    cursor.close();
    const marks = batches.flatMap(({ packets }) => packets.map((packet) => packet.timeIsDecodeOrder));
    expect(new Set(marks)).toEqual(new Set([expected]));
  }
});
