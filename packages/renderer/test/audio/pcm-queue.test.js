import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PcmQueue } from '../../src/audio/pcm-queue';

const chunk = (time, length, sampleRate = 1000) => ({
  time,
  sampleRate,
  channels: [Float32Array.from({ length }, (_, i) => time + i / sampleRate)],
  channelMask: 0,
});

it('cuts what lies before the position, to the sample', () => {
  const queue = new PcmQueue(1.005);
  expect(queue.add(chunk(0.9, 100))).toBeUndefined();
  expect(queue.started).toBe(false);
  expect(queue.add(chunk(1, 100))).toMatchObject({ frame: 1005, length: 95 });
});

it('joins chunks whose timestamps were rounded', () => {
  const queue = new PcmQueue(0);
  for (let i = 0; i < 50; i++) queue.add(chunk(Number(((i * 1024) / 44100).toFixed(3)), 1024, 44100));
  expect(queue.blocks.map(({ frame, length }) => [frame, length])).toEqual(
    queue.blocks.map((_, i) => [i * 1024, 1024]),
  );
});

it('keeps blocks in order and every sample within 21 ms of its time, through gaps, overlaps and rate changes', () => {
  const step = fc.tuple(fc.integer({ min: -150, max: 150 }), fc.nat(400), fc.constantFrom(4000, 8000, 11025));
  const property = fc.property(fc.array(step, { minLength: 1 }), (steps) => {
    const queue = new PcmQueue(0);
    let time = 0;
    for (const [jump, length, sampleRate] of steps) {
      time += jump / 2000;
      const { end } = queue;
      const block = queue.add(chunk(time, length, sampleRate));
      time += length / sampleRate;
      expect(queue.end).toBeGreaterThanOrEqual(length ? Math.max(end, time - 0.021) : end);
      if (!block) continue;
      expect(block.frame + 0.5).toBeGreaterThanOrEqual(end * sampleRate);
      expect(Math.abs(block.channels[0][0] - block.frame / sampleRate)).toBeLessThan(0.021);
    }
    queue.trim(queue.end);
    expect(queue.blocks).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});

it('refuses a chunk with no time or no sample rate', () => {
  expect(() => new PcmQueue(0).add(chunk(Number.NaN, 1))).toThrow(/at time NaN/);
  expect(() => new PcmQueue(0).add(chunk(0, 1, 0))).toThrow(/sample rate 0/);
});
