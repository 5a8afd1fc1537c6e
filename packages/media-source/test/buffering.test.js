import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SOUND_PREROLL } from '../../wasm-decoder/src/decode/sound-stream';
import { EMPTY_STATE } from '../src/buffers/buffer-state';
import { divideIntoChunks, planEviction, quotaOf } from '../src/buffers/eviction';
import { FrameProcessor } from '../src/buffers/frame-processor';
import { FrameStore } from '../src/buffers/frame-store';
import { commonRanges } from '../src/buffers/ranges';
import { TrackBuffer } from '../src/buffers/track-buffer';
import { TrackCursor } from '../src/buffers/track-cursor';
import { append, framesOf, load, rounded } from './support.js';

const CONFIG = { codec: 'made-up' };
/** Presentation order within a group of five: I, P, B, P, B. */
const REORDERED = [0, 2, 1, 4, 3];

/** A track of frames a tenth of a second long. Each frame's one byte is the mark of the append that brought it. */
function bench(type = 'video') {
  const track = new TrackBuffer({ type, config: CONFIG });
  const processor = new FrameProcessor();
  function add(start, count, { mark = 0, config = CONFIG, from = 0, size = 1 } = {}) {
    const data = new Uint8Array(size).fill(mark, 0, 1);
    for (let index = from; index < count; index++) {
      const shown = type === 'video' ? index - (index % 5) + REORDERED[index % 5] : index;
      const timing = { time: start + shown / 10, decodeTime: start + index / 10, duration: 0.1 };
      processor.process({ config, data, key: type === 'audio' || index % 5 === 0, ...timing }, track);
    }
    track.changed.notify();
  }
  return { track, processor, add, ranges: () => rounded(track.ranges) };
}

const marks = (frames) => frames.map((frame) => frame.data[0]).join('');

/** The packets that a cursor gives before it would wait, or ends. */
function reader(track, start) {
  const cursor = new TrackCursor(track, start);
  let pending;
  return async (batches = Infinity) => {
    const packets = [];
    for (let count = 0; count < batches && !packets.end; count++) {
      pending ??= cursor.next();
      const batch = await Promise.race([pending, new Promise((resolve) => setImmediate(resolve))]);
      if (!batch) break;
      pending = undefined;
      packets.push(...batch.packets);
      packets.end = batch.end;
    }
    return packets;
  };
}

describe('coded frame processing', () => {
  test('an overlapping append removes what it covers, and what depended on that', () => {
    const { track, add, ranges } = bench();
    add(0, 20, { mark: 1 });
    add(0.8, 5, { mark: 2 });
    expect(marks(framesOf(track))).toBe('111111112222211111');
    expect(ranges()).toEqual([[0, 2]]);
  });

  test('an overlapping append opens no gap before itself by costing a group its reordered frames', async () => {
    const { track, processor, add, ranges } = bench();
    for (const [index, time] of [0, 0.9, 0.1, 0.2, 0.3].entries())
      processor.process(
        { config: CONFIG, data: Uint8Array.of(1), time, decodeTime: index / 10, duration: 0.1, key: !index },
        track,
      );
    processor.reset();
    add(0.5, 5, { mark: 2 });
    expect(ranges()).toEqual([[0, 1]]);
    expect(marks(await reader(track, 0)())).toBe('122222');
  });

  test('a segment that overlaps the next by a rounding error leaves its key frame', () => {
    const { track, add } = bench();
    add(1, 5);
    add(0.5005, 5);
    expect(framesOf(track)).toHaveLength(10);
  });

  test('after a discontinuity, frames are dropped up to the next key frame', () => {
    const { add, ranges } = bench();
    add(0, 5);
    add(3, 10, { from: 2 });
    expect(ranges()).toEqual([
      [0, 0.5],
      [3.5, 4],
    ]);
  });

  test('sequence mode lays segments end to end, from where timestampOffset says', () => {
    const { processor, add, ranges } = bench();
    processor.setMode('sequence');
    add(50, 5);
    add(7, 5);
    expect(processor.timestampOffset).toBeCloseTo(-6.5);
    processor.setTimestampOffset(10);
    add(7.5, 5);
    expect(ranges()).toEqual([
      [0, 1],
      [10, 10.5],
    ]);
  });

  test('the append window drops whole pictures, and trims sound to the sample', async () => {
    const [video, audio] = [bench(), bench('audio')];
    for (const { processor, add } of [video, audio]) {
      processor.window = [0.25, 1.32];
      add(0, 20);
    }
    expect(video.ranges()).toEqual([[0.5, 1.3]]);
    expect(audio.ranges()).toEqual([[0.25, 1.32]]);
    const packets = await reader(audio.track, 0)();
    expect(packets[0]).toMatchObject({ time: expect.closeTo(0.2), trimStart: expect.closeTo(0.05) });
    expect(packets.at(-1).trimEnd).toBeCloseTo(0.08);
  });

  test('sound that is overlapped in mid-frame is cut there', () => {
    const { track, add } = bench('audio');
    add(0, 3);
    add(0.13, 3);
    expect(framesOf(track)[1]).toMatchObject({ duration: expect.closeTo(0.03), trimEnd: expect.closeTo(0.07) });
  });

  test('a removal runs on to the next key frame', () => {
    const { track, add, ranges } = bench();
    add(0, 20);
    track.remove(0.5, 1.1);
    expect(ranges()).toEqual([
      [0, 0.5],
      [1.5, 2],
    ]);
  });

  test('MPEG audio follows on from what came before it, whatever the type was', () => {
    const store = new FrameStore('mp4');
    const [[[, end]]] = append(store, load('mp3.mp4')).ranges;
    store.run({ type: 'reset', format: 'aac' });
    const state = append(store, load('tone.aac'));
    expect(rounded(state.ranges[0])).toEqual(rounded([[0, end + (45 * 1024) / 44100]]));
    expect(state.timestampOffset).toBeCloseTo(state.ranges[0][0][1], 9);
  });

  test('after any appends and removals, frames are decodable, in order and never on top of each other', () => {
    const step = fc.record({ isRemoval: fc.boolean(), at: fc.nat(60), length: fc.nat(20), from: fc.nat(3) });
    fc.assert(
      fc.property(fc.array(step, { size: 'medium', maxLength: 30 }), (steps) => {
        const { track, processor, add } = bench();
        for (const { isRemoval, at, length, from } of steps) {
          processor.reset();
          if (isRemoval) track.remove(at / 10 - 0.01, (at + length) / 10 - 0.01);
          else add(at / 10, length, { from });
          const left = framesOf(track).map(({ time }) => Math.round(time * 10));
          if (isRemoval) expect(left.filter((time) => time >= at && time < at + length)).toEqual([]);
          expect(new Set(left).size).toBe(left.length);
        }
        const keyTimes = track.groups.map(({ keyTime }) => keyTime);
        expect(keyTimes).toEqual(keyTimes.toSorted((a, b) => a - b));
        for (const { frames } of track.groups)
          expect(frames.map(({ time }) => Math.round((time - frames[0].time) * 10))).toEqual(
            REORDERED.slice(0, frames.length),
          );
      }),
      { seed: 7, numRuns: 200 },
    );
  });

  test('once the stream has ended, the shorter track no longer limits what is buffered', () => {
    const tracks = [[[0, 2]], [[0.5, 3]]];
    expect(commonRanges(tracks, false)).toEqual([[0.5, 2]]);
    expect(commonRanges(tracks, true)).toEqual([[0.5, 3]]);
  });
});

describe('a cursor', () => {
  test('starts at the preceding key frame, waits at a gap, and ends with the stream', async () => {
    const { track, add } = bench();
    add(0, 10);
    add(2, 5);
    const read = reader(track, 0.8);
    expect((await read()).map(({ time }) => time)).toEqual([0.5, 0.7, 0.6, 0.9, 0.8]);
    add(1, 10);
    const rest = await read();
    expect([rest.length, rest.end]).toEqual([15, false]);
    track.isEnded = true;
    track.changed.notify();
    expect((await read()).end).toBe(true);
  });

  test('waits in an unbuffered place, even in an ended stream', async () => {
    const { track, add } = bench();
    add(0, 5);
    add(5, 5);
    track.isEnded = true;
    const packets = await reader(track, 3)();
    expect([packets.length, packets.end]).toEqual([0, undefined]);
  });

  test('gives the last pictures of an ended stream to a seek past them', async () => {
    const { track, add } = bench();
    add(0, 10);
    track.isEnded = true;
    const packets = await reader(track, 4)();
    expect([packets[0].time, packets.end]).toEqual([0.5, true]);
  });

  test('carries on in the frames that replace its own, and shows each moment once', async () => {
    const { track, add } = bench();
    const config = { codec: 'another' };
    add(0, 15, { mark: 1 });
    const read = reader(track, 0);
    const before = await read(1);
    add(0, 15, { mark: 2, config });
    const after = await read();
    expect(after[0]).toMatchObject({ key: true, discard: true, config });
    const shown = [...before, ...after].filter(({ discard }) => !discard).sort((a, b) => a.time - b.time);
    expect(marks(shown)).toBe('111222222222222');
    expect(after.filter((packet) => packet.config)).toHaveLength(1);
  });

  test('primes a sound decoder with what there is, and does not wait for priming that lies in a gap', async () => {
    const { track, add } = bench('audio');
    add(0, 20);
    add(5, 20);
    expect((await reader(track, 1.1 - SOUND_PREROLL)())[0].time).toBe(0.9);
    expect((await reader(track, 2.3 - SOUND_PREROLL)()).length).toBe(0);
    expect((await reader(track, 4.9 - SOUND_PREROLL)())[0].time).toBe(5);
  });
});

describe('eviction', () => {
  const MIB = 2 ** 20;
  /** Ten seconds of sound in each range, at half a mebibyte a second. */
  function plan(starts, position, incoming) {
    const { track, processor, add } = bench('audio');
    for (const start of starts) add(start, 100, { size: MIB / 20 });
    const chunks = divideIntoChunks([track]);
    const bytes = chunks.reduce((sum, chunk) => sum + chunk.bytes, 0);
    const state = { ...EMPTY_STATE, tracks: [track.info], chunks, bytes, groupEnd: processor.groupEnd };
    const ranges = planEviction(state, track.ranges, position, incoming);
    for (const [start, end] of ranges ?? []) track.remove(start, end);
    const left = track.groups.reduce((sum, group) => sum + group.bytes, 0);
    if (ranges) expect(left + incoming).toBeLessThanOrEqual(quotaOf(false));
    return ranges && rounded(track.ranges);
  }

  test('takes nothing while there is room', () => {
    expect(plan([0, 10], 15, MIB)).toEqual([[0, 20]]);
  });

  test('takes the oldest of what has been played', () => {
    expect(plan([0, 10], 15, 4 * MIB)).toEqual([[4.4, 20]]);
  });

  test('takes a far range after a seek back', () => {
    expect(plan([100, 0], 0, 4 * MIB)).toEqual([
      [0, 10],
      [100, 105.6],
    ]);
  });

  test('refuses to take what is about to play', () => {
    expect(plan([0, 10], 1, 4 * MIB)).toBeNull();
  });
});
