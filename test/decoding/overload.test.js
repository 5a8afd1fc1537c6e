import { beforeEach, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { decodingHelpers, range } from '../support/decoding.js';

const browser = useBrowser();
let page;
beforeEach(async () => {
  page = await browser.open('', { init: decodingHelpers });
});

/**
 * A straight read, and one beside a viewer's clock. That stands `lead` seconds past the last frame seen, or with
 * `leapTo` stays at that time from the fourth frame on.
 */
const read = (name, clock) =>
  page.evaluate(
    ([name, { lead, leapTo }]) =>
      withMedia(`/media/files/${name}`, { decoder: 'wasm', threads: 1 }, async (media) => {
        const straight = await framesOf(media);
        const paced = [];
        const now = () => (paced.length < 4 ? undefined : (leapTo ?? paced.at(-1).time + lead));
        const decoder = media.acquire(media.feed.info.tracks.find(({ type }) => type === 'video'));
        for await (const frame of decoder.read({ start: 0, end: Infinity }, now)) {
          paced.push({ number: await numberOf(frame), time: frame.time });
          frame.close();
        }
        return { straight, paced };
      }),
    [name, clock],
  );

const numbers = (frames) => frames.map(({ number }) => number);

function expectOnTime({ straight, paced }) {
  for (const { number, time } of paced) {
    expect(time, `frame ${number}`).toBeCloseTo(straight.find((frame) => frame.number === number).time, 3);
  }
}

test('a decoder that is a little late leaves out frames that nothing refers to, and no others', async () => {
  // With a lead of 0.3 s, pictures that were decoded could be dropped too, as far as the machine's speed lets them.
  const result = await read('open-gop.mpg', { lead: 0.29 });
  const shown = numbers(result.paced);
  const missing = range(0, 40).filter((number) => !shown.includes(number));
  expect(missing.length).toBeGreaterThan(5);
  // Two B-pictures stand between any two others.
  expect(missing.filter((number) => number % 3 === 0)).toEqual([]);
  expectOnTime(result);
});

test.each(['open-gop.mp4', 'open-gop.mpg', 'open-gop.avi', 'open-gop-mpeg2.avi', 'open-gop.h264', 'packed-pairs.avi'])(
  'far behind in %s, it goes on from a later key frame, and every frame keeps its time',
  async (name) => {
    const result = await read(name, { leapTo: 2.65 });
    const shown = numbers(result.paced);
    expect(shown.filter((number) => number > 12 && number < 18)).toEqual([]);
    expect(shown).toEqual(expect.arrayContaining(range(30, 37)));
    expectOnTime(result);
  },
);
