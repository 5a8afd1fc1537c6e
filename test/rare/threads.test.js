import { expect, test } from 'vitest';
import { ISOLATION } from '../../scripts/static-server.mjs';
import { useBrowser } from '../support/browser.js';
import { useSharedPage } from './support.js';

const open = useSharedPage(useBrowser({ headers: ISOLATION }));

// FFV1 and APNG run on frame threads, and Dirac on slice threads, which are started anew at each seek.
test.each(['ffv1.avi', 'apng.apng', 'container.dirac'])('%s gives the same pictures on two threads', async (name) => {
  const [one, two] = await (await open()).evaluate(async (url) => {
    const read = async (threads) => {
      const media = await AnyVideo.openMedia(url, { decoder: 'wasm', threads });
      const frames = [...(await readFrames(media)), ...(await readFrames(media, { start: 0.08 }))];
      media.close();
      return frames;
    };
    return [await read(1), await read(2)];
  }, `/media/every-format/${name}`);
  expect(new Set(one.map(({ number }) => number)).size).toBeGreaterThan(2);
  expect(two).toEqual(one);
});
