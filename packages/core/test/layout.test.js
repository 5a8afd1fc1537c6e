import { expect, test } from 'vitest';
import { screenshot } from '../../../test/support/browser.js';
import { useCore } from './support/use-core.js';

const session = useCore();

const image = (width, height) =>
  `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='${width}' height='${height}'>` +
  `<rect width='100%25' height='100%25' fill='red'/></svg>`;

/** The attributes of the element, and the style of its 400 x 300 parent. */
const CASES = [
  [''],
  ['width=200'],
  ['height=90'],
  ['width=200 height=200'],
  ['width=50%'],
  ['style="display:block"'],
  ['style="display:block;margin:auto;height:45px"'],
  ['style="width:100%"'],
  ['style="width:100%;height:100%"'],
  ['style="max-width:160px"'],
  ['style="max-height:45px"'],
  ['width=800 height=200 style="max-width:100%;height:auto"'],
  ['style="width:200px;aspect-ratio:1"'],
  ['style="width:200px;padding:10px;border:5px solid;box-sizing:border-box"'],
  ['style="position:absolute;right:0;bottom:0"', 'position:relative'],
  ['style="width:100%"', 'display:flex;align-items:start;width:160px'],
  ['', 'display:flex;align-items:center;justify-content:center'],
  ['', 'display:grid;place-items:center'],
  ['hidden'],
];

test.each([
  ['with no video', false],
  ['with a video', true],
])('it has the box of a native element %s', async (_, hasVideo) => {
  const page = await session.open();
  const [ours, native] = await page.evaluate(
    async ([cases, hasVideo]) => {
      const canvas = Object.assign(document.createElement('canvas'), { width: 320, height: 180 });
      const measure = async (tag) => {
        const parent = document.body.appendChild(document.createElement('div'));
        const boxes = [];
        const video = document.createElement(tag);
        if (hasVideo) {
          video.srcObject = canvas.captureStream();
          canvas.getContext('2d').fillRect(0, 0, 1, 1);
          await (tag === 'video' ? once(video, 'loadeddata') : settle().then(() => players[0].becomeReady()));
        }
        for (const [attributes, parentStyle = ''] of cases) {
          parent.style.cssText = `width:400px;height:300px;${parentStyle}`;
          parent.innerHTML = `<i ${attributes}></i>`;
          for (const name of video.getAttributeNames()) video.removeAttribute(name);
          for (const { name, value } of parent.firstChild.attributes) video.setAttribute(name, value);
          parent.replaceChildren(video);
          const { x, y, width, height } = video.getBoundingClientRect();
          boxes.push(`${attributes} ${parentStyle}: ${[x, y, width, height].map(Math.round)}`);
        }
        parent.remove();
        return boxes;
      };
      return [await measure('any-video'), await measure('video')];
    },
    [CASES, hasVideo],
  );
  expect(ours).toEqual(native);
});

test('the poster sizes the element and shows, contained, until playback starts', async () => {
  const page = await session.open();
  await page.evaluate(
    async (poster) => {
      Object.assign(window, await ready({ poster, textContent: 'Fallback' }));
      const canvas = player.request.surface.appendChild(document.createElement('canvas'));
      Object.assign(canvas.getContext('2d'), { fillStyle: 'blue' }).fillRect(0, 0, 300, 150);
      await until(() => video.offsetWidth === 100);
      video.style.cssText = 'width:200px;height:200px;padding:20px';
    },
    image(100, 50),
  );
  const column = async () => {
    const { at } = await screenshot(page);
    return [at(10, 120), at(25, 60), at(25, 120), at(215, 165), at(225, 120)].map(String);
  };
  const [white, red, blue] = ['255,255,255', '255,0,0', '0,0,255'];
  expect(await column()).toEqual([white, white, red, red, white]);
  await page.evaluate(() => video.play());
  expect(await column()).toEqual([white, white, blue, blue, white]);
  await page.evaluate(() => Object.assign(video.style, { objectFit: 'cover' }) && null);
  expect(await column()).toEqual([white, blue, blue, blue, white]);
});

test('the layers cover the content box, also in another document', async () => {
  const page = await session.open('<iframe></iframe>');
  const sizes = await page.evaluate(async () => {
    const { video } = await ready({ style: 'padding:9px;width:160px' });
    const { textLayer, controlsLayer } = Lib.viewOf(video);
    const measure = () => [textLayer, controlsLayer].map((layer) => `${layer.offsetWidth}x${layer.offsetHeight}`);
    const here = measure();
    frames[0].document.body.append(video);
    const there = measure();
    video.load();
    return [...here, ...there, ...measure()];
  });
  expect(sizes).toEqual([...Array(4).fill('160x90'), '160x150', '160x150']);
});

test('<any-audio> has a box only with controls', async () => {
  const page = await session.open('<any-audio style="display:block"></any-audio><any-audio controls></any-audio>');
  const sizes = await page.$$eval('any-audio', (all) => all.map((audio) => [audio.offsetWidth, audio.offsetHeight]));
  expect(sizes.flat()).toEqual([0, 0, 300, 54]);
});
