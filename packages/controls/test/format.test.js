import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clockTime, languageName, spokenTime } from '../src/format';
import { trackNames } from '../src/media/tracks';
import { ENGLISH, fill, resolveStrings } from '../src/strings';

const seeded = { seed: 4 };
const seconds = fc.double({ min: 0, max: 1e6, noNaN: true });

test('a clock time reads back as its whole seconds, and has hours whenever the duration has', () => {
  fc.assert(
    fc.property(seconds, seconds, (time, duration) => {
      const fields = clockTime(time, duration).split(':');
      expect(fields.reduce((sum, field) => sum * 60 + Number(field), 0)).toBe(Math.floor(time));
      expect(fields).toHaveLength(Math.max(time, duration) >= 3600 ? 3 : 2);
    }),
    seeded,
  );
});

test('times that are not finite or are negative show as zero', () => {
  expect([NaN, Infinity, -3].map((time) => clockTime(time, time))).toEqual(['0:00', '0:00', '0:00']);
});

test('times are spoken in the language of the strings', () => {
  expect([0, 65, 7201].map((time) => spokenTime(time, 'en'))).toEqual([
    '0 seconds',
    '1 minute 5 seconds',
    '2 hours 1 second',
  ]);
  expect(spokenTime(120, 'de')).toBe('2 Minuten');
});

test('a language is named, and what is no language tag is kept', () => {
  expect(['fr', 'und', 'not a tag'].map((tag) => languageName(tag, 'en'))).toEqual(['French', '', 'not a tag']);
});

test('tracks get names that are not empty and tell them apart', () => {
  const track = fc.record({
    label: fc.constantFrom('', ' ', 'Main', 'English'),
    language: fc.oneof(fc.constantFrom('', 'en'), fc.string()),
  });
  fc.assert(
    fc.property(fc.array(track), (tracks) => {
      const names = trackNames(tracks, ENGLISH);
      expect(new Set(names.filter((name) => name.trim())).size).toBe(tracks.length);
    }),
    { ...seeded, examples: [[[{ label: '', language: ' ' }]]] },
  );
});

test('replaced strings fall back to English, and a bad locale is named', () => {
  expect(resolveStrings({ play: 'Lecture', pause: undefined })).toMatchObject({ play: 'Lecture', pause: 'Pause' });
  expect(() => resolveStrings({ locale: 'fr_FR' })).toThrow('"fr_FR" is not a BCP 47 language tag');
  expect(fill('{a} {b}', { a: '$&' })).toBe('$& {b}');
});
