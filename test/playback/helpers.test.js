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
  window.uploadedWidths = new Set();
  const { texSubImage2D } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.texSubImage2D = function (...args) {
    window.uploadedWidths.add(args[4]);
    return texSubImage2D.apply(this, args);
  };
  window.numberShown = async (video) => {
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    context.drawImage(await video.snapshot(), -32, -32);
    return Math.round((context.getImageData(0, 0, 1, 1).data[1] * 219) / 255 / 2);
  };
}

const browser = useBrowser({ routes: watchingRoutes(slowMachine) });

test('a helper joins in once it plays, waiting pictures are scaled down, and a seek shows a whole one', async () => {
  const html = '<any-video muted loop decoder="wasm" width="320" height="180" src="/media/groups/large.mp4">';
  const page = await browser.open(html, { init: `(${watchDecoders})(); (${watchUploads})()` });
  const found = await page.evaluate(async () => {
    const video = document.querySelector('any-video');
    const workers = () => video.getStats().tracks[0]?.workers;
    await until(() => video.readyState === video.HAVE_ENOUGH_DATA);
    const paused = workers();
    const sizes = new Set();
    video.addEventListener('resize', () => sizes.add(video.videoWidth));
    await video.play();
    await until(() => workers() === 2);
    // The chroma of a picture that is halved once is the only plane of this width.
    await until(() => uploadedWidths.has(480));
    const { width } = await video.snapshot();
    video.pause();
    video.currentTime = 2.51;
    await once(video, 'seeked');
    uploadedWidths.clear();
    const number = await numberShown(video);
    video.currentTime = 4.11;
    await once(video, 'seeked');
    const numbers = [number, await numberShown(video)];
    return { paused, width, numbers, uploaded: [...uploadedWidths], afterSeek: workers(), resizedTo: [...sizes] };
  });
  expect(found).toMatchObject({ paused: 1, width: 1920, numbers: [25, 5], uploaded: [1920, 960], afterSeek: 1 });
  expect(found.resizedTo.filter((width) => width !== 1920)).toEqual([]);
});
