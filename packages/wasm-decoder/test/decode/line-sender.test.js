import fc from 'fast-check';
import { expect, it } from 'vitest';
import { withLineOffers } from '../../src/decode/line-offers';
import { LineSender } from '../../src/decode/line-sender';

/** A read of `count` chunks of one second, with a page that pulls only when told to and an audio thread. */
function start(count, failure) {
  const rig = { decoded: 0, heard: [], isReturned: false };
  async function* decode() {
    try {
      while (rig.decoded < count)
        yield { time: rig.decoded++, sampleRate: 4, channels: [new Float32Array(4)], channelMask: 0 };
      if (failure) throw failure;
    } finally {
      rig.isReturned = true;
    }
  }
  rig.page = withLineOffers(new LineSender(decode()).chunks());
  rig.connect = (chunk, shift) => {
    const { port1, port2 } = new MessageChannel();
    chunk.line.open(port1, chunk.time + 1 + shift);
    port2.onmessage = ({ data }) => rig.heard.push(data.time - shift);
    rig.ask = async (position, until) => {
      port2.postMessage({ position: position + shift, until: until + shift });
      while (rig.heard.at(-1) < Math.min(until, count) - 1 || !rig.heard.length) await new Promise(setImmediate);
    };
  };
  return rig;
}

const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

it('sends the audio thread each chunk after the one that the line began at, once, as far as it asks', async () => {
  const property = fc.asyncProperty(fc.nat(12), fc.nat(4), fc.integer({ min: -9, max: 9 }), async (at, late, shift) => {
    const rig = start(100);
    const taken = [];
    while (taken.length <= at + late) taken.push((await rig.page.next()).value);
    rig.connect(taken[at], shift);
    await rig.ask(0, 30);
    expect([rig.heard, rig.decoded]).toEqual([range(at + 1, 30), 30]);
    expect((await rig.page.next()).value.time).toBe(taken.length);
    await rig.page.return();
    expect(rig.isReturned).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

it('keeps for a blocked page only what has yet to be played, and then the failure that came meanwhile', async () => {
  const failure = new Error('damaged');
  const rig = start(50, failure);
  rig.connect((await rig.page.next()).value, 0);
  await rig.ask(0, 45);
  await rig.ask(44.5, 60);
  const times = [];
  const reading = (async () => {
    for await (const { time } of rig.page) times.push(time);
  })();
  await expect(reading).rejects.toBe(failure);
  expect([rig.heard, times]).toEqual([range(1, 50), range(43, 50)]);
});
