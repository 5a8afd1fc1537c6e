import { expect, test } from 'vitest';
import { EmbeddedReaders } from '../../src/tracks/embedded-readers.ts';

test('turning a track off releases its connection to the feed, even one that is still being made', () => {
  const signals = [];
  const feed = {
    info: { tracks: [{ id: 2, type: 'subtitle', language: '', config: { codec: 'subrip' } }] },
    connect: (_trackId, signal) => new Promise(() => signals.push(signal)),
  };
  const readers = new EmbeddedReaders({ feed });
  for (const ids of [['2'], [], ['2']]) readers.select(ids);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
});
