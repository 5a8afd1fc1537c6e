import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { decodingHelpers, fixture } from '../support/decoding.js';
import { gate } from '../support/faulty-server.js';

let rest;

/** An endless response as far as the page can tell: it holds the last quarter back, and never ends. */
async function camera(_request, response, url) {
  const bytes = fixture(`files/${url.pathname.split('/').pop()}`);
  const split = Math.floor(bytes.length * 0.75);
  response.write(bytes.subarray(0, split));
  await rest;
  response.write(bytes.subarray(split));
}

const browser = useBrowser({ routes: { '/camera/': camera } });
const open = () => browser.open('<any-video id="v" autoplay></any-video>', { init: decodingHelpers });

test.each(['plain.ts', 'plain.flv', 'fragmented.mp4'])('an endless %s plays, waits, and goes on', async (name) => {
  rest = gate();
  const page = await open();
  const { duration, time } = await page.evaluate(async (name) => {
    AnyVideo.configure({ retry: { liveTimeout: Infinity } });
    Object.assign(v, { src: `/camera/${name}`, playbackRate: 2 });
    await until(() => v.error || (v.currentTime > 1.5 && v.readyState === 2));
    return { duration: v.duration, time: v.currentTime };
  }, name);
  expect(duration).toBe(Infinity);
  expect(time).toBeLessThan(3.3);
  rest.open();
  await page.evaluate(() => until(async () => v.currentTime > 3.4 && (await shownBy(v)) >= 33));
  expect(await page.evaluate(() => v.ended)).toBe(false);
});

test('a ReadableStream as srcObject has an infinite duration until it closes', async () => {
  const durations = await (await open()).evaluate(async () => {
    const bytes = await (await fetch('/media/files/plain.ts')).arrayBuffer();
    const { readable, writable } = new TransformStream();
    const writer = writable.getWriter();
    writer.write(bytes);
    Object.assign(v, { srcObject: readable, playbackRate: 4 });
    await once(v, 'playing');
    const before = v.duration;
    writer.close();
    await once(v, 'ended');
    return [before, v.duration];
  });
  expect(durations).toEqual([Infinity, expect.closeTo(4, 0)]);
});

test('a stream that is faster than playback is read only as far as the bound, and cancelled on unload', async () => {
  const { pulled, cancelled } = await (await open()).evaluate(async () => {
    const header = new TextEncoder().encode('.snd\0\0\0\x18????\0\0\0\x03\0\0??\0\0\0\x02').fill(255, 8, 12);
    header.set([0xbb, 0x80], 18);
    const state = { pulled: 0, cancelled: false };
    v.autoplay = false;
    v.srcObject = new ReadableStream({
      start: (controller) => controller.enqueue(header),
      pull(controller) {
        state.pulled += 2 ** 20;
        controller.enqueue(new Uint8Array(2 ** 20));
      },
      cancel: () => (state.cancelled = true),
    });
    await until(() => v.error || (v.networkState === 1 && v.readyState === 4));
    v.srcObject = null;
    await until(() => state.cancelled);
    return state;
  });
  expect(cancelled).toBe(true);
  expect(pulled / 2 ** 20).toBeGreaterThan(20);
  expect(pulled / 2 ** 20).toBeLessThan(48);
});
