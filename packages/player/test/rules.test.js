import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RULES } from '../src/rules';

/** At 10 s of 60, with `ahead` seconds buffered beyond, both decoders in time, and playback under way. */
function situation({ ahead = 5, buffered = [[0, 10 + ahead]], network = 'loading', ...rest }) {
  const status = { duration: 60, buffered, seekable: [[0, 60]], network };
  return { status, time: 10, audio: 'ready', video: 'ready', previous: 'enough', ...rest };
}

// biome-ignore format: a case a line
const CASES = {
  file: [
    ['no picture yet', { video: 'empty' }, 'metadata'],
    ['no sound yet', { audio: 'empty' }, 'metadata'],
    ['a start on under a second', { previous: 'metadata', ahead: 0.9 }, 'current'],
    ['a start on a second', { previous: 'metadata', ahead: 1 }, 'future'],
    ['a start on four seconds', { previous: 'metadata', ahead: 4 }, 'enough'],
    ['a buffer that shrinks to a second', { ahead: 1 }, 'enough'],
    ['a buffer that shrinks further', { ahead: 0.1 }, 'future'],
    ['a buffer that grows again', { previous: 'future', ahead: 3 }, 'future'],
    ['the sound running out', { audio: 'dry', network: 'complete' }, 'current'],
    ['pictures late for want of data', { video: 'dry', ahead: 0.2 }, 'current'],
    ['pictures late from a slow decoder', { video: 'dry' }, 'enough'],
    ['nothing being fetched', { previous: 'metadata', ahead: 0, network: 'idle' }, 'enough'],
    ['the rest of the file there', { previous: 'current', time: 59.9, buffered: [[0, 60]] }, 'enough'],
    ['decoders that have finished', { previous: 'current', ahead: 0, audio: 'done', video: 'done' }, 'enough'],
    ['a position outside the estimated ranges', { buffered: [] }, 'future'],
  ],
  live: [
    ['no picture yet', { video: 'empty' }, 'metadata'],
    ['a start on 50 ms', { previous: 'metadata', ahead: 0.05 }, 'current'],
    ['a start on 70 ms', { previous: 'metadata', ahead: 0.07 }, 'enough'],
    ['playing at the very edge', { ahead: 0 }, 'enough'],
    ['the sound running out', { audio: 'dry' }, 'current'],
    ['pictures late for want of data', { video: 'dry', ahead: 0.01 }, 'current'],
    ['pictures late from a slow decoder', { video: 'dry', ahead: 0.1 }, 'enough'],
    ['a stream that has closed', { previous: 'current', ahead: 0, network: 'complete' }, 'enough'],
  ],
  'media-source': [
    ['no picture yet', { video: 'empty' }, 'metadata'],
    ['a start on 50 ms', { previous: 'metadata', ahead: 0.05 }, 'current'],
    ['a start on 200 ms', { previous: 'metadata', ahead: 0.2 }, 'future'],
    ['a start on half a second', { previous: 'metadata', ahead: 0.5 }, 'enough'],
    ['a buffer that shrinks to 50 ms', { ahead: 0.05 }, 'future'],
    ['the end of a range', { ahead: 0.01 }, 'current'],
    ['a clock just past the range', { ahead: -0.2 }, 'current'],
    ['a seek to just past the range', { previous: 'metadata', ahead: -0.2 }, 'metadata'],
    ['decoded frames that the page has removed', { buffered: [[20, 30]] }, 'metadata'],
    ['sound late from a slow decoder', { audio: 'dry' }, 'enough'],
    ['sound late for want of data', { audio: 'dry', ahead: 0.2 }, 'current'],
    ['the last range after endOfStream()', { ahead: 0, network: 'complete' }, 'enough'],
    ['a gap after endOfStream()', { buffered: [[0, 10], [20, 60]], network: 'complete' }, 'current'],
    ['the duration after endOfStream()', { time: 60, buffered: [], network: 'complete' }, 'enough'],
  ],
};

for (const [kind, cases] of Object.entries(CASES)) {
  test.each(cases)(`${kind}: %s`, (_, given, expected) => {
    expect(RULES[kind].readiness(situation(given))).toBe(expected);
  });

  test(`${kind}: more data never lowers the readiness`, () => {
    const order = ['metadata', 'current', 'future', 'enough'];
    const supply = fc.constantFrom('empty', 'dry', 'ready', 'done');
    const seconds = fc.oneof(fc.nat(60), fc.nat(600)).map((hundredths) => hundredths / 100);
    const others = fc.record({ audio: supply, video: supply, previous: fc.constantFrom(...order) });
    const property = fc.property(others, seconds, seconds, (given, ahead, more) => {
      const rank = (ahead) => order.indexOf(RULES[kind].readiness(situation({ ...given, ahead })));
      expect(rank(ahead + more)).toBeGreaterThanOrEqual(rank(ahead));
    });
    fc.assert(property, { seed: 15, numRuns: 1000 });
  });
}

test.each([
  ['file', 'loading', true],
  ['live', 'loading', true],
  ['media-source', 'loading', false],
  ['media-source', 'complete', true],
])('whether a %s that is %s ends at its duration', (kind, network, expected) => {
  expect(RULES[kind].endsAtDuration({ network })).toBe(expected);
});

test.each([
  ['file', 60, 60.4, 60],
  ['file', 60, 61, 61],
  ['file', 60, 30, 30],
  ['live', Infinity, 30, 30],
  ['media-source', 60, 30, 60],
])('a %s that states %d s and decodes to %d s lasts %d s', (kind, stated, observed, expected) => {
  expect(RULES[kind].correctDuration(stated, observed)).toBe(expected);
});
