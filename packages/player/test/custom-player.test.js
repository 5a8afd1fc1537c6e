// examples/custom-player.ts, and the members of Media that it rests on.
import { describe, expect, test } from 'vitest';
import { useBrowser } from '../../../test/support/browser.js';

describe('the example', () => {
  const browser = useBrowser({ entry: 'examples/custom-player.ts' });

  test('loads, seeks to the frame, and plays to the end', async () => {
    const page = await browser.open('<my-video id="v" muted preload="auto"></my-video>');
    const result = await page.evaluate(async () => {
      let shown;
      const follow = () =>
        v.requestVideoFrameCallback((_, { mediaTime }) => {
          shown = Math.round(mediaTime * 10);
          follow();
        });
      follow();
      v.src = '/media/files/hevc-ac3.mkv';
      await once(v, 'canplay');
      v.currentTime = 1;
      v.currentTime = 2.75;
      await once(v, 'seeked');
      await until(() => shown > 0);
      const afterSeek = [v.currentTime, shown];
      await Promise.all([once(v, 'ended'), v.play()]);
      await until(() => shown === 39);
      return { afterSeek, width: v.videoWidth, left: v.duration - v.currentTime, buffered: v.buffered.length };
    });
    expect(result).toEqual({ afterSeek: [2.75, 27], width: 64, left: 0, buffered: 1 });
  });

  test('reports a missing file as a source that it cannot use', async () => {
    const page = await browser.open('<my-video id="v"></my-video>');
    const error = await page.evaluate(async () => {
      v.src = '/media/absent.mkv';
      await once(v, 'error');
      return { code: v.error.code, message: v.error.message };
    });
    expect(error).toEqual({ code: 4, message: expect.stringContaining('404') });
  });
});

describe('Media', () => {
  const browser = useBrowser();

  test('tells its status, and a signal ends one read that waits for data', async () => {
    const result = await (await browser.open()).evaluate(async () => {
      const bytes = await (await fetch('/media/files/hevc-ac3.mkv')).bytes();
      let stream;
      const media = await AnyVideo.openMedia(
        new ReadableStream({
          start(controller) {
            stream = controller;
            controller.enqueue(bytes.slice(0, -100));
          },
        }),
      );
      const read = new AbortController();
      const waiting = media.videoFrames({ start: 100, signal: read.signal }).next();
      read.abort('moved on');
      const reason = await waiting.catch((reason) => reason);
      const completed = new Promise((resolve, reject) =>
        media.watch(() => media.status.network === 'complete' && resolve(media.status.network), reject),
      );
      stream.enqueue(bytes.slice(-100));
      stream.close();
      return [reason, await completed, (await media.frameAt(3.95)).width];
    });
    expect(result).toEqual(['moved on', 'complete', 64]);
  });
});
