// Playback that one decoder cannot keep up with, on a page that cannot share memory.
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { watchDecoders, watchingRoutes } from '../support/watch-decoders.js';

/** Runs in a decode worker: a small machine, on which a picture takes longer to decode than it is shown. */
function slowMachine() {
  Object.defineProperties(navigator, { hardwareConcurrency: { value: 2 }, deviceMemory: { value: 4 } });
  self.beforePacket = () => {
    for (const end = performance.now() + 21; performance.now() < end; );
  };
}

function watchUploads() {
  Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 });
  // The last plane of a picture is chroma: 960 wide at full size, and 480 if it has been halved once.
  window.uploadedWidths = [];
  const { prototype } = WebGL2RenderingContext;
  for (const [name, widthAt] of Object.entries({ texImage2D: 3, texSubImage2D: 4 })) {
    const upload = prototype[name];
    prototype[name] = function (...args) {
      if (args[widthAt] >= 480 && args[widthAt] <= 1920) uploadedWidths.push(args[widthAt]);
      return upload.apply(this, args);
    };
  }
  window.numberShown = async (video) => {
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    context.drawImage(await video.snapshot(), -32, -32);
    return Math.round((context.getImageData(0, 0, 1, 1).data[1] * 219) / 255 / 2);
  };
}

const browser = useBrowser({ routes: watchingRoutes(slowMachine) });

/** Plays until two workers decode and a halved picture is drawn, and pauses. Gives the workers before playing. */
async function pauseOnScaledPicture(page) {
  return page.evaluate(async () => {
    window.video = document.querySelector('any-video');
    window.workers = () => video.getStats().tracks[0]?.workers;
    await until(() => video.readyState === video.HAVE_ENOUGH_DATA);
    const before = workers();
    window.widths = new Set();
    video.addEventListener('resize', () => widths.add(video.videoWidth));
    await new Promise((resolve) => {
      video.requestVideoFrameCallback(function look(_, { mediaTime }) {
        video.requestVideoFrameCallback(look);
        window.lastPresented = Math.round(mediaTime * 50) % 100;
        if (uploadedWidths.at(-1) !== 480 || workers() !== 2) return;
        video.pause();
        resolve();
      });
      video.play().catch(() => {});
    });
    return before;
  });
}

const open = () =>
  browser.open('<any-video muted loop decoder="wasm" width="320" height="180" src="/media/groups/large.mp4">', {
    init: `(${watchDecoders})(); (${watchUploads})()`,
  });

test('a helper joins in once it plays, and waiting pictures are scaled down without a resize', async () => {
  const page = await open();
  expect(await pauseOnScaledPicture(page)).toBe(1);
  expect(await page.evaluate(() => [...widths].filter((width) => width !== 1920))).toEqual([]);

  // The picture on which it has paused is decoded again, at full size.
  await page.waitForFunction(() => uploadedWidths.at(-1) === 960);
  await expect.poll(() => page.evaluate(async () => (await numberShown(video)) - lastPresented)).toBe(0);

  const afterSeek = await page.evaluate(async () => {
    video.currentTime = 2.51;
    await once(video, 'seeked');
    return [await numberShown(video), uploadedWidths.at(-1), workers()];
  });
  expect(afterSeek).toEqual([25, 960, 1]);
});
