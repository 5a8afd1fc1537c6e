import { expect, it } from 'vitest';
import { distance, pictureSetup } from '../../packages/renderer/test/support/pictures.js';
import { useBrowser } from '../support/browser.js';

const session = useBrowser();

it('shows profile 5 in the colours of the same picture in HDR10, scene by scene', async () => {
  const html = '<any-video id="video" preload="auto" style="display:block"></any-video>';
  const page = await session.open(html, { init: pictureSetup() });
  const [reference, ...scenes] = await page.evaluate(async () => {
    const quarters = (source) => [12, 36].flatMap((y) => [16, 48].map((x) => pixelsOf(source)[y][x]));
    const { getContext } = HTMLCanvasElement.prototype;
    const canvases = [];
    HTMLCanvasElement.prototype.getContext = function (...values) {
      canvases.push(this);
      return getContext.apply(this, values);
    };
    const show = async (name, time) => {
      const url = `/media/dolby-vision/${name}`;
      video.src = url;
      await once(video, 'loadeddata');
      video.currentTime = time;
      await once(video, 'seeked');
      const media = await AnyVideo.openMedia(url);
      const frame = await media.frameAt(time);
      const image = quarters(await frame.toImageBitmap());
      frame.close();
      media.close();
      const screen = quarters(canvases.find(({ isConnected }) => isConnected));
      return { screen, image, reason: video.getStats().tracks[0].reason };
    };
    return [await show('profile-8.mp4', 0), await show('profile-5.mp4', 0), await show('profile-5.mp4', 1.5)];
  });
  expect(reference.reason).not.toBe('dolby-vision');
  // Red, green and blue lead in the first three quarters.
  const leads = reference.screen.slice(0, 3).map((pixel) => pixel.indexOf(Math.max(...pixel.slice(0, 3))));
  expect(leads).toEqual([0, 1, 2]);
  for (const { screen, image, reason } of scenes) {
    expect(reason).toBe('dolby-vision');
    expect(distance(screen, reference.screen), `${screen} for ${reference.screen}`).toBeLessThanOrEqual(3);
    expect(distance(image, reference.image), `${image} for ${reference.image}`).toBeLessThanOrEqual(3);
  }
});
