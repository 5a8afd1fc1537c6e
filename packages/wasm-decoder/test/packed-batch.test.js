import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packBatch, unpackBatch } from '../src/packed-batch';
import { copyPacketData, freePacketData } from '../src/packet-memory';

test('a batch crosses a port unchanged, with one buffer for all its small packets', () => {
  const sizes = fc.array(fc.oneof(fc.nat(40), fc.constantFrom(65536, 65537)), { maxLength: 8 });
  const property = fc.property(sizes, (lengths) => {
    const dataAt = (index) => new Uint8Array(lengths[index]).fill(index + 1);
    const packets = lengths.map((_, time) => ({
      data: dataAt(time),
      time,
      duration: 0.5,
      key: !time,
      trimEnd: time % 2,
    }));
    const [message, transfer] = packBatch({ packets, until: 7, end: false });
    expect(transfer).toHaveLength(1 + lengths.filter((length) => length > 65536).length);
    const { packets: arrived, ...rest } = unpackBatch(structuredClone(message, { transfer }));
    expect(rest).toEqual({ until: 7, end: false });
    expect(arrived.map(({ time, key, data }) => [time, key, data.buffer.byteLength])).toEqual(
      lengths.map((length, time) => [time, !time, length]),
    );
    expect(arrived.map(({ duration, trimEnd = 0 }) => duration + trimEnd)).toEqual(
      lengths.map((_, i) => 0.5 + (i % 2)),
    );
    expect(arrived.every(({ data }, index) => !Buffer.compare(data, dataAt(index)))).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('packets that share buffers keep their bytes, in whatever order others are made and freed', () => {
  const steps = fc.array(fc.record({ size: fc.nat(70_000), frees: fc.array(fc.nat(), { maxLength: 2 }) }), {
    minLength: 100,
    maxLength: 200,
  });
  const property = fc.property(steps, (list) => {
    const held = [];
    const free = (index) => {
      const [{ data, expected }] = held.splice(index, 1);
      expect(Buffer.compare(data, expected)).toBe(0);
      freePacketData(data);
    };
    for (const [number, { size, frees }] of list.entries()) {
      const expected = new Uint8Array(size).fill(number + 1);
      held.push({ data: copyPacketData(expected), expected });
      for (const choice of frees) if (held.length) free(choice % held.length);
    }
    while (held.length) free(0);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
