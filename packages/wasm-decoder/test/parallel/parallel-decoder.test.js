import { nextTask } from '@anyvideo/runtime';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PacketQueue } from '../../src/decode/packet-queue';
import { PictureBuffers } from '../../src/decode/picture-buffers';
import { ParallelDecoder } from '../../src/parallel/parallel-decoder';
import { CONFIG, ModelDecoder, ModelHelpers, makePackets, PICTURE_BYTES } from './model.js';

/** Enough to put the most leading pictures in order. */
const DELAY = 3;

const group = fc.record({
  kind: fc.constantFrom('closed', 'open', 'open', 'refresh'),
  leading: fc.nat(DELAY),
  trailing: fc.nat(13),
  updateAt: fc.nat(30),
});
const scenario = fc.record({
  groups: fc.array(group, { minLength: 1, maxLength: 14, size: 'max' }),
  helpers: fc.integer({ min: 1, max: 4 }),
  pictures: fc.integer({ min: 2, max: 50 }),
  batch: fc.integer({ min: 1, max: 60 }),
  stay: fc.constantFrom(5, 30, Infinity),
  waits: fc.array(fc.nat(4), { minLength: 1, maxLength: 12 }),
});

/** Counts the buffers that are out, which are those of the pictures that wait. */
class CountedBuffers extends PictureBuffers {
  out = 0;
  mostOut = 0;

  take() {}

  copy(pixels) {
    this.mostOut = Math.max(this.mostOut, ++this.out);
    return super.copy(pixels);
  }

  giveBack() {
    this.out--;
  }
}

function used(pictures) {
  const contents = pictures.map(({ time, pixels }) => [time, ...pixels.planes[0].data.subarray(0, 2)]);
  for (const picture of pictures) picture.release();
  return contents;
}

function decodeAlone(packets) {
  const decoder = new ModelDecoder(DELAY);
  return used([...packets.flatMap((packet) => decoder.decode(packet)), ...decoder.drain()]);
}

/** Drives the decoder as `decodeLoop` does. `jump` is { from, to }: at that packet, skip to a key frame by that time. */
async function decodeShared({ groups, helpers: most, pictures, batch, stay, waits, jump, stopAt }) {
  let turn = 0;
  const wait = () => waits[turn++ % waits.length];
  const pause = async () => {
    for (let tasks = wait(); tasks > 0; tasks--) await nextTask();
  };
  const left = makePackets(groups);
  const next = () => pause().then(() => ({ packets: left.splice(0, batch), end: !left.length, until: 0 }));
  const packets = new PacketQueue(() => ({ next, close() {} }), 0);
  const buffers = new CountedBuffers();
  const local = new ModelDecoder(DELAY);
  const helpers = new ModelHelpers({ most, delay: DELAY, wait, stay, buffers });
  let output = [];
  let hasOutput = false;
  const read = { packets, end: Infinity, mayWorkAhead: () => hasOutput, isPlaying: () => false, leastScale: () => 1 };
  const resources = { helpers, buffers, memory: pictures * PICTURE_BYTES, isEager: true };
  const decoder = new ParallelDecoder(local, CONFIG, resources, () => read);
  let landing;
  while (!packets.isFinished && packets.position !== stopAt) {
    if (packets.position === jump?.from && (await packets.skipToKeyBefore(jump.to, CONFIG))) {
      decoder.reset();
      [output, landing, jump] = [[], packets.position, undefined];
    }
    const packet = packets.shift();
    if (packet) output.push(...used(await decoder.decode(packet)));
    else await packets.fill();
    hasOutput ||= output.length > 0;
    await pause();
  }
  if (packets.isFinished) output.push(...used(await decoder.drain()));
  packets.close();
  const helped = helpers.decoders.reduce((sum, { packets }) => sum + packets, 0);
  return { output, landing, buffers, local, helped };
}

test('any split of any stream gives the pictures of one decoder, in order and within the memory', async () => {
  let helpedRuns = 0;
  const property = fc.asyncProperty(scenario, async (given) => {
    const packets = makePackets(given.groups);
    const { output, buffers, local, helped } = await decodeShared(given);
    expect(output).toEqual(decodeAlone(packets));
    expect([buffers.out, local.unreleased]).toEqual([0, 0]);
    // Beyond the budget go the first steps of the plan, and what each decoder held back when it is drained.
    expect(buffers.mostOut).toBeLessThanOrEqual(given.pictures + 3 + DELAY * (given.helpers + 2));
    const overlaps = given.groups.filter(({ kind, leading }) => kind === 'open' && leading);
    const twice = overlaps.reduce((sum, { leading }) => sum + 1 + leading, 0);
    expect(local.packets + helped).toBeLessThanOrEqual(packets.length + twice);
    if (helped) helpedRuns++;
  });
  await fc.assert(property, { seed: 21, numRuns: 300 });
  expect(helpedRuns).toBeGreaterThan(150);
});

test('after a jump to a key frame, nothing comes from before it, and all comes from it on', async () => {
  const jumps = fc.record({ from: fc.integer({ min: 1, max: 30 }), to: fc.nat(90) });
  let landings = 0;
  const property = fc.asyncProperty(scenario, jumps, async (given, jump) => {
    // One decoder that jumps is wrong as well about what depends on the packets that it has skipped.
    const groups = given.groups.map((group) => ({ ...group, kind: 'closed', updateAt: -1 }));
    const { output, landing, buffers, local } = await decodeShared({ ...given, groups, jump });
    expect(output).toEqual(decodeAlone(makePackets(groups).slice(landing)));
    expect(local.unreleased).toBe(0);
    expect(buffers.out).toBe(0);
    if (landing) landings++;
  });
  await fc.assert(property, { seed: 22, numRuns: 200 });
  expect(landings).toBeGreaterThan(60);
});

test('a read that is closed half way gives every picture back, and decodes no more', async () => {
  const property = fc.asyncProperty(scenario, fc.integer({ min: 1, max: 40 }), async (given, stopAt) => {
    const { buffers, local } = await decodeShared({ ...given, stopAt });
    const decoded = local.packets;
    for (let tasks = 0; tasks < 20; tasks++) await nextTask();
    expect([buffers.out, local.unreleased, local.packets]).toEqual([0, 0, decoded]);
  });
  await fc.assert(property, { seed: 23, numRuns: 100 });
});
