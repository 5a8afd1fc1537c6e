import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitAdts } from '../src/audio-codecs';
import { DecodeTimes } from '../src/copy/decode-times';
import { unitsOfRecord } from '../src/copy/parameter-sets';
import { SoundClock } from '../src/copy/sound-clock';
import { splitGif, splitH264, splitIvf, splitMp3 } from '../src/core/split-output';
import { SoundTimeline } from '../src/encode/encode-audio';
import { OutputBuffer } from '../src/write/output-buffer';

const SETTINGS = { seed: 19, numRuns: 200 };

test('decode times rise, and never pass display times, for any reordering at any frame rate', () => {
  const group = fc.array(fc.record({ length: fc.integer({ min: 1, max: 500 }), order: fc.nat() }), {
    minLength: 1,
    maxLength: 16,
  });
  const property = (groups) => {
    let clock = 0;
    const packets = groups.flatMap((frames) =>
      frames
        .map(({ length, order }) => {
          clock += length;
          return { time: (clock - length) / 1000, duration: 0, length, order };
        })
        .sort((a, b) => a.order - b.order),
    );
    const times = new DecodeTimes(16);
    const timed = [...packets.flatMap((packet) => times.add(packet) ?? []), ...times.drain()];
    expect(timed.map(({ time }) => time)).toEqual(packets.map(({ time }) => time));
    for (const [index, { time, decodeTime }] of timed.entries()) {
      expect(decodeTime).toBeLessThanOrEqual(time + 1e-9);
      expect(decodeTime).toBeGreaterThan(timed[index - 1]?.decodeTime ?? -Infinity);
    }
  };
  fc.assert(fc.property(fc.array(group, { maxLength: 8 }), property), SETTINGS);
});

test('times that were rounded to milliseconds become whole packets again', () => {
  const property = (sampleRate, [codec, samples]) => {
    const clock = new SoundClock({ codec, sampleRate }, 'matroska');
    const length = samples / sampleRate;
    for (let index = 0; index < 300; index++) {
      const packet = { time: Math.round(1000 * index * length) / 1000, duration: Math.floor(1000 * length) / 1000 };
      const { time, duration } = clock.place(packet);
      if (Math.abs(time - index * length) > 1e-9 || duration !== length) return false;
    }
  };
  const codecs = fc.constantFrom(['aac', 1024], ['aac', 2048], ['mp3', 1152], ['ac3', 1536]);
  fc.assert(fc.property(fc.constantFrom(8000, 22050, 44100, 48000), codecs, property), SETTINGS);
});

test('sound with gaps and overlaps comes out continuous, with every sample at its own time', async () => {
  const RATE = 100;
  const property = async (steps) => {
    let end = 0;
    const chunks = steps.map(([jump, length]) => {
      const first = Math.max(end + jump, 0);
      end = first + length;
      const samples = Float32Array.from({ length }, (_, index) => first + index + 1);
      return { time: first / RATE, sampleRate: RATE, channelMask: 0, channels: [samples] };
    });
    const joined = [];
    for await (const { channels } of new SoundTimeline(0).join(chunks)) joined.push(...channels[0]);
    expect(joined.every((sample, index) => sample === 0 || sample === index + 1)).toBe(true);
    expect(joined.length).toBe(Math.max(0, ...chunks.map(({ channels }) => channels[0].at(-1))));
  };
  const step = fc.tuple(fc.integer({ min: -30, max: 250 }), fc.integer({ min: 1, max: 20 }));
  await fc.assert(fc.asyncProperty(fc.array(step), property), SETTINGS);
});

test('what is taken from the output, with its patches applied, is what a file would hold', () => {
  const property = (steps) => {
    const [file, sent, patches] = [[], [], []];
    const output = new OutputBuffer((patch) => patches.push(patch));
    // The writes begin just before the end of a piece.
    const origin = 2 ** 18 - 20;
    output.write(origin - 1, Uint8Array.of(1));
    expect([...output.take()].map(({ length }) => length)).toEqual([origin]);
    for (const [back, data, takes] of steps) {
      const position = Math.max(file.length - back, 0);
      output.write(origin + position, data);
      file.splice(position, data.length, ...data);
      if (takes) sent.push(...Buffer.concat([...output.take()]));
    }
    sent.push(...Buffer.concat([...output.take()]));
    for (const { position, data } of patches) sent.splice(position - origin, data.length, ...data);
    expect(sent).toEqual(file);
  };
  fc.assert(fc.property(fc.array(fc.tuple(fc.nat(30), fc.uint8Array(), fc.boolean())), property), SETTINGS);
});

test('the parameter sets of a record come out behind their lengths', () => {
  const units = fc.array(fc.uint8Array({ minLength: 1 }), { maxLength: 4 });
  const list = (sets) => sets.flatMap((set) => [0, set.length, ...set]);
  const property = (first, second) => {
    const expected = [...first, ...second].flatMap((set) => [0, 0, 0, set.length, ...set]);
    const records = {
      h264: [1, 0, 0, 0, 0xff, 0xe0 | first.length, ...list(first), second.length, ...list(second)],
      hevc: [1, ...Array(20).fill(0), 3, 2, 33, 0, first.length, ...list(first), 34, 0, second.length, ...list(second)],
    };
    for (const [codec, record] of Object.entries(records))
      expect(unitsOfRecord(codec, Uint8Array.from(record)).flatMap((part) => [...part])).toEqual(expected);
  };
  fc.assert(fc.property(units, units, property), SETTINGS);
});

test('the splitters come to an end on any bytes, and make no more frames than there are bytes', () => {
  const marks = fc.array(fc.oneof(fc.constantFrom(0, 1, 9, 0x21, 0x2c, 0xf1, 0xf9, 0xff), fc.nat(255)), {
    size: 'large',
  });
  const property = (values) => {
    const bytes = Uint8Array.from(values);
    for (const split of [splitGif, splitH264, splitIvf, splitMp3])
      expect(split(bytes, 44100).length).toBeLessThanOrEqual(bytes.length);
    expect(splitAdts(bytes)?.data.length).not.toBe(0);
  };
  fc.assert(fc.property(marks, property), SETTINGS);
});
