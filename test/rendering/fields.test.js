import { expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';

const session = useBrowser();
const range = (length) => Array.from({ length }, (_, index) => index);

/** Runs in the page: `fieldOn(canvas)` gives the number of the field there, or NaN if two are combed together. */
function helpers() {
  window.fieldOn = (canvas) => {
    const { data } = canvas.getContext('2d').getImageData(30, 20, 1, 2);
    return Math.abs(data[0] - data[4]) > 3 ? Number.NaN : Math.round((data[0] * 219) / 255 / 18);
  };
  window.shown = [];
  for (const name of ['drawImage', 'putImageData']) {
    const draw = CanvasRenderingContext2D.prototype[name];
    CanvasRenderingContext2D.prototype[name] = function (...values) {
      draw.apply(this, values);
      if (this.canvas.isConnected && shown.at(-1) !== fieldOn(this.canvas)) shown.push(fieldOn(this.canvas));
    };
  }
}

it.each([
  ['wasm', 'tff'],
  ['webcodecs', 'bff'],
])('shows every field in order, and counts frames: %s, %s', async (decoder, order) => {
  const html = `<any-video id="video" decoder="${decoder}" preload="auto" src="/media/motion/fields-${order}.ts">`;
  const page = await session.open(html, { init: helpers });
  const seen = await page.evaluate(async () => {
    await until(() => video.readyState === 4);
    const times = [];
    const watch = () =>
      video.requestVideoFrameCallback((_, { mediaTime }) => {
        times.push(Math.round(mediaTime * 1000));
        watch();
      });
    watch();
    // Each field then lasts a third of a second, which a busy machine does not miss.
    video.playbackRate = 1 / 16;
    video.play();
    await until(() => shown.includes(5) || video.ended);
    video.pause();
    const { totalVideoFrames, droppedVideoFrames } = video.getVideoPlaybackQuality();
    const played = { fields: [...shown], times: [...times], frames: [totalVideoFrames, droppedVideoFrames] };
    video.currentTime = 0.19;
    await once(video, 'seeked');
    return { ...played, afterSeek: shown.at(-1) };
  });
  expect(seen).toEqual({ fields: range(6), times: [40, 80], frames: [3, 0], afterSeek: 8 });
});
