import { expect, test } from 'vitest';
import { DecoderSlot } from '../../src/decode/decoder-slot';
import { PacketQueue } from '../../src/decode/packet-queue';
import { soundStream } from '../../src/decode/sound-stream';

const RATE = 1000;
const packet = (index) => ({ time: index / 20, duration: 1 / 20, key: true, data: new Uint8Array(1) });

/** Gives its output later than it takes a packet, as WebCodecs does. Every sample is 1. */
function backgroundDecoder() {
  const owed = [];
  return {
    decode({ time, duration }) {
      owed.push({ time, sampleRate: RATE, channelMask: 0, channels: [new Float32Array(duration * RATE).fill(1)] });
      return [];
    },
    ready: () => (owed.length ? Promise.resolve() : new Promise(() => {})),
    take: () => owed.splice(0),
    drain: () => owed.splice(0),
  };
}

test('a batch that arrives while a chunk is being handed over is not taken for a gap', async () => {
  let deliver;
  const batches = [
    Promise.resolve({ packets: [packet(0)], until: 0, end: false }),
    new Promise((resolve) => {
      deliver = () =>
        resolve({ packets: Array.from({ length: 19 }, (_, i) => packet(i + 1)), until: 0.95, end: false });
    }),
    Promise.resolve({ packets: [], until: 0.95, end: true }),
  ];
  const packets = new PacketQueue(() => ({ next: () => batches.shift() }), 0);
  const slot = new DecoderSlot({ codec: 'flac' }, { webcodecs: async () => backgroundDecoder() });
  const samples = [];
  for await (const { channels } of soundStream(packets, slot, { start: 0, end: Infinity })) {
    samples.push(...channels[0]);
    deliver();
    await new Promise((resolve) => setTimeout(resolve));
  }
  expect(samples).toEqual(Array(RATE).fill(1));
});
