// The policies around WebCodecs, against decoders that the test controls. test/playback/webcodecs.test.js has real ones.
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { WebCodecsQueue } from '../../src/decode/webcodecs-queue';
import { WebCodecsRecord } from '../../src/decode/webcodecs-record';
import { ReorderBuffer } from '../../src/decode/webcodecs-reorder';

/** A queue over a decoder that answers only when told to, and that either counts its input or never does. */
function open({ countsInput, isAwaited = () => true }) {
  const codec = Object.assign(new EventTarget(), { taken: [], decodeQueueSize: 0, configure() {} });
  codec.decode = (chunk) => {
    codec.taken.push(chunk);
    codec.decodeQueueSize += countsInput;
  };
  codec.answer = () => {
    codec.decodeQueueSize -= countsInput;
    codec.output(codec.taken.shift());
  };
  class Queue extends WebCodecsQueue {
    convert = (frame) => [frame];
  }
  const create = new Proxy(class {}, { construct: (_, [callbacks]) => Object.assign(codec, callbacks) });
  const queue = new Queue(create, { codec: 'test' }, { depth: 2, firstPatience: 0.05, isAwaited });
  const feed = async () => {
    for (let timestamp = 0; timestamp < 10_000; timestamp++) await queue.send(() => ({ timestamp }));
  };
  feed().catch((error) => Object.assign(codec, { failure: error }));
  return codec;
}

describe('the queue', () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());

  test.each([true, false])('counts silence only while a reader waits (input counted: %s)', async (countsInput) => {
    let isAwaited = false;
    const codec = open({ countsInput, isAwaited: () => isAwaited });
    codec.answer();
    await vi.advanceTimersByTimeAsync(60_000);
    expect(codec.taken.length).toBe(countsInput ? 3 : 24);
    isAwaited = true;
    await vi.advanceTimersByTimeAsync(5900);
    expect(codec.failure).toBeUndefined();
    await vi.advanceTimersByTimeAsync(200);
    expect(codec.failure).toMatchObject({
      code: 'webcodecs-failed',
      message: expect.stringMatching(/stopped answering/),
    });
  });

  test('holds input back from a slow decoder whose decodeQueueSize stays 0', async () => {
    const codec = open({ countsInput: false });
    for (let frame = 0; frame < 200; frame++) {
      codec.answer();
      await vi.advanceTimersByTimeAsync(300);
      expect(codec.taken.length).toBe(24);
    }
  });

  test('goes on feeding a decoder that needs many chunks for its first output', async () => {
    const codec = open({ countsInput: false });
    await vi.advanceTimersByTimeAsync(500);
    expect(codec.taken.length).toBeGreaterThan(120);
    expect(codec.failure).toBeUndefined();
  });
});

describe('the record', () => {
  function failAfter(record, outputs, { isClosed = true, wasReclaimed = false } = {}) {
    record.start(isClosed);
    for (let time = 0; time <= outputs; time++) record.sent(time);
    record.received(outputs);
    record.fail(0, wasReclaimed);
  }

  test('keeps WebCodecs from the packets on which it failed, until the next seek', () => {
    const record = new WebCodecsRecord();
    failAfter(record, 5);
    expect([5, 6].map((time) => record.objectionTo(time, true))).toEqual(['failed', undefined]);
    record.seek();
    expect(record.objectionTo(0, true)).toBeUndefined();
  });

  test('gives up at the third failure, unless a good run lies between them', () => {
    const record = new WebCodecsRecord();
    for (const outputs of [5, 5, 300, 299]) failAfter(record, outputs);
    expect(record.objectionTo(1000, true)).toBeUndefined();
    failAfter(record, 5);
    expect(record.objectionTo(1000, true)).toBe('failed-repeatedly');
  });

  test('whatever fails without giving anything, it gives up in the end', () => {
    const failures = fc.array(fc.record({ isClosed: fc.boolean(), wasReclaimed: fc.boolean() }), { minLength: 4 });
    const property = fc.property(failures, (causes) => {
      const record = new WebCodecsRecord();
      for (const cause of causes) failAfter(record, 0, cause);
      expect(record.objectionTo(1000, true)).toBe('failed-repeatedly');
    });
    fc.assert(property, { seed: 1 });
  });
});

test('pictures in decode order come out in display order, and sorted ones stay so', () => {
  /** Each group is its last picture, and then its B-frames in any order. */
  const groups = fc.array(
    fc.nat(8).chain((count) => fc.shuffledSubarray([...Array(count).keys()], { minLength: count })),
  );
  const property = fc.property(groups, (orders) => {
    const times = [];
    for (const order of orders) times.push(times.length + order.length, ...order.map((time) => times.length + time));
    const sorted = [...times.keys()];
    for (const input of [times, sorted]) {
      const buffer = new ReorderBuffer();
      const output = [...input.flatMap((time) => buffer.add({ time })), ...buffer.flush()];
      expect(output.map(({ time }) => time)).toEqual(sorted);
    }
  });
  fc.assert(property, { seed: 1 });
});
