import { expect, it } from 'vitest';
import { WINDOW_BYTES } from '../src/session/picture-window';
import { ReversedPictures } from '../src/session/reversed-pictures';

/** A decoder whose frames come at `times` and claim `bytes` each, whatever its track says. `held` counts open copies. */
function fakeDecoder(times, bytes) {
  const decoder = { track: { frameRate: 25, displayWidth: 640, displayHeight: 360 }, held: 0, mostHeld: 0 };
  const pixels = { planes: [{ data: { slice: () => ({ length: bytes }) } }] };
  const copy = (time, pixels) => {
    decoder.mostHeld = Math.max(decoder.mostHeld, ++decoder.held);
    return { time, id: time, scan: 'progressive', pixels, close: () => decoder.held-- };
  };
  decoder.read = async function* ({ start, end }) {
    const first = times.findLast((time) => time <= start) ?? 0;
    for (const time of times.filter((time) => time >= first && time < end))
      yield { pixels, close() {}, withPixels: (pixels) => copy(time, pixels) };
  };
  return decoder;
}

it('gives every earlier picture once, end to end, in bounded memory', async () => {
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  for (let round = 0; round < 60; round++) {
    // The video may begin late, and a picture may last longer than a window.
    let time = random() < 0.5 ? 0 : 5 * random();
    const times = Array.from({ length: 150 }, (_, index) => {
      if (index) time += random() < 0.03 ? 5 : 0.01 + random() / 20;
      return time;
    });
    const bytes = WINDOW_BYTES / (4 + Math.floor(60 * random()));
    const from = (time + 1) * random();
    const stopAfter = round % 2 ? Infinity : 1 + Math.floor(20 * random());
    const decoder = fakeDecoder(times, bytes);
    const pictures = new ReversedPictures(decoder, () => from);
    const given = [];
    let end = -from;
    for await (const picture of { [Symbol.asyncIterator]: () => pictures }) {
      expect(picture.time).toBeCloseTo(end, 9);
      end = picture.time + picture.duration;
      picture.close();
      if (given.push(picture.id) === stopAfter) break;
    }
    const earlier = times.filter((time) => time < from).reverse();
    expect(given).toEqual(earlier.slice(0, stopAfter));
    expect(decoder.mostHeld).toBeLessThanOrEqual((2 * WINDOW_BYTES) / bytes + 2);
    await new Promise((resolve) => setTimeout(resolve));
    expect(decoder.held).toBe(0);
  }
});
