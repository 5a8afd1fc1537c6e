import { describe, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { CLIP, colourName, eventually, ready, SONG, seek } from './support.js';

const session = useBrowser({
  launch: { args: ['--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'] },
});

function probes() {
  window.pixelOf = (source) => {
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    context.drawImage(source, 0, 0, 1, 1);
    return [...context.getImageData(0, 0, 1, 1).data];
  };
  /** Gives a function that tells the loudest frequency at a node, to the nearest 20 Hz; 0 in silence. */
  window.pitchMeter = (node) => {
    const analyser = new AnalyserNode(node.context, { fftSize: 8192, smoothingTimeConstant: 0 });
    node.connect(analyser);
    return () => {
      const levels = new Float32Array(analyser.frequencyBinCount);
      analyser.getFloatFrequencyData(levels);
      const peak = Math.max(...levels);
      return peak < -60 ? 0 : 20 * Math.round((levels.indexOf(peak) * node.context.sampleRate) / 8192 / 20);
    };
  };
}

async function open(attributes = '') {
  const html = `<any-video id="media" preload="auto" src="${CLIP}" ${attributes}></any-video>`;
  const page = await session.open(html, { init: probes });
  await ready(page);
  return page;
}

const colourIn = (page, read) => expect.poll(async () => colourName(await page.evaluate(read)));
const load = (page, src) => page.evaluate((src) => Object.assign(media, { src }).play(), src);

describe.each(['auto', 'native'])('with decoder="%s"', (decoder) => {
  test('picture-in-picture opens while paused, tells its events, and follows a seek', async () => {
    const page = await open(`decoder="${decoder}"`);
    const entered = await page.evaluate(async () => {
      window.events = [];
      for (const type of ['enterpictureinpicture', 'leavepictureinpicture'])
        document.addEventListener(type, (event) =>
          events.push([type, event.target.id, !!event.pictureInPictureWindow]),
        );
      const floating = await media.requestPictureInPicture();
      return [floating instanceof PictureInPictureWindow, document.pictureInPictureElement === media, media.paused];
    });
    expect(entered).toEqual([true, true, true]);
    const floatingPixel = () => pixelOf(media.shadowRoot.pictureInPictureElement);
    await colourIn(page, floatingPixel).toBe('red');
    await seek(page, 45);
    await colourIn(page, floatingPixel).toBe('blue');
    // What the window's button does.
    await eventually(page, () => media.shadowRoot.pictureInPictureElement.paused).toBe(true);
    await page.evaluate(() => media.shadowRoot.pictureInPictureElement.play());
    await eventually(page, () => media.currentTime).toBeGreaterThan(45);
    await page.evaluate(() => media.shadowRoot.pictureInPictureElement.pause());
    await eventually(page, () => media.paused).toBe(true);
    await page.evaluate(() => document.exitPictureInPicture());
    await eventually(page, () => events).toEqual([
      ['enterpictureinpicture', 'media', true],
      ['leavepictureinpicture', 'media', true],
    ]);
  });

  test('a captured stream carries the picture, and the sound even when muted, and follows the source', async () => {
    const page = await open(`decoder="${decoder}" muted`);
    await page.evaluate(async () => {
      window.stream = media.captureStream();
      window.viewer = Object.assign(document.createElement('video'), { srcObject: stream, muted: true });
      window.pitch = pitchMeter(new AudioContext().createMediaStreamSource(stream));
      await media.play();
      await viewer.play();
    });
    await colourIn(page, () => pixelOf(viewer)).toBe('red');
    await eventually(page, () => pitch()).toBe(440);
    await seek(page, 45);
    await colourIn(page, () => pixelOf(viewer)).toBe('blue');
    await load(page, SONG);
    await eventually(page, () => stream.getTracks().map(({ kind }) => kind)).toEqual(['audio']);
  });

  test("the sound goes into the page's audio graph, at the element's volume and across sources", async () => {
    const page = await open(`decoder="${decoder}"`);
    await page.evaluate(() => {
      window.pitch = pitchMeter(media.createAudioSource(new AudioContext()));
      return media.play();
    });
    await eventually(page, () => pitch()).toBe(440);
    await page.evaluate(() => Object.assign(media, { muted: true }).id);
    await eventually(page, () => pitch()).toBe(0);
    await load(page, SONG);
    await page.evaluate(() => Object.assign(media, { muted: false }).id);
    await eventually(page, () => pitch()).toBe(440);
    await expect(page.evaluate(() => media.createAudioSource(new AudioContext()))).rejects.toThrow('already routed');
  });

  test('a snapshot is the current frame at its own size, also from a hidden element', async () => {
    const page = await open(`decoder="${decoder}" hidden`);
    await seek(page, 25);
    const [width, pixel] = await page.evaluate(() => media.snapshot().then((frame) => [frame.width, pixelOf(frame)]));
    expect([width, colourName(pixel)]).toEqual([160, 'green']);
  });
});

test('picture-in-picture stays open for the next source, and is refused without video or when disabled', async () => {
  const page = await open();
  const refusal = () => media.requestPictureInPicture().catch(({ name }) => name);
  await page.evaluate(() => media.requestPictureInPicture().then(() => {}));
  await load(page, `${CLIP}#t=45`);
  await colourIn(page, () => pixelOf(media.shadowRoot.pictureInPictureElement)).toBe('blue');
  await page.evaluate(() => media.toggleAttribute('disablepictureinpicture'));
  await eventually(page, () => document.pictureInPictureElement === null).toBe(true);
  expect(await page.evaluate(refusal)).toBe('InvalidStateError');
  await page.evaluate(() => media.toggleAttribute('disablepictureinpicture'));
  await load(page, SONG);
  expect(await page.evaluate(refusal)).toBe('InvalidStateError');
});

test('setSinkId sends the sound to that speaker, and refuses an unknown one', async () => {
  const page = await open();
  const { chosen, refusal } = await page.evaluate(async () => {
    const { setSinkId } = HTMLMediaElement.prototype;
    HTMLMediaElement.prototype.setSinkId = function (id) {
      window.speaker = this;
      return setSinkId.call(this, id);
    };
    const { deviceId } = (await navigator.mediaDevices.enumerateDevices()).findLast(
      ({ kind }) => kind === 'audiooutput',
    );
    await media.setSinkId(deviceId);
    await media.play();
    window.pitch = pitchMeter(new AudioContext().createMediaStreamSource(speaker.srcObject));
    return { chosen: deviceId, refusal: await media.setSinkId('none such').catch(({ name }) => name) };
  });
  await eventually(page, () => [media.sinkId, speaker.paused, pitch()]).toEqual([chosen, false, 440]);
  expect(refusal).toBe('NotFoundError');
});

test('mediaInfo names the container, the codecs and the decoder of each playing track', async () => {
  const page = await open('decoder="wasm"');
  await eventually(page, () => media.mediaInfo).toMatchObject({
    container: expect.stringContaining('matroska'),
    tracks: [
      { type: 'video', codec: 'vp9', label: 'Colours', width: 160, height: 90, decoder: 'wasm' },
      { type: 'video', decoder: null },
      { type: 'audio', codec: 'opus', language: 'en', sampleRate: 48000, channels: 1, decoder: 'wasm' },
      { type: 'audio', decoder: null },
    ],
  });
  expect(await page.evaluate(() => Object.assign(media, { src: '' }).mediaInfo)).toBe(null);
});

test('in a hidden tab the sound goes on and video work stops, and the picture catches up on return', async () => {
  const page = await open();
  await seek(page, 17);
  await page.evaluate(async () => {
    // A driven browser keeps every page visible, so the page is told otherwise.
    window.setHidden = (hidden) => {
      Object.defineProperties(document, {
        hidden: { value: hidden, configurable: true },
        visibilityState: { value: hidden ? 'hidden' : 'visible', configurable: true },
      });
      document.dispatchEvent(new Event('visibilitychange'));
    };
    window.pitch = pitchMeter(media.createAudioSource(new AudioContext()));
    await media.play();
    setHidden(true);
  });
  const framesOverOneSecond = async () => {
    const frames = () => media.getVideoPlaybackQuality().totalVideoFrames;
    const [before, start] = [frames(), media.currentTime];
    await until(() => media.currentTime > start + 1);
    return frames() - before;
  };
  await eventually(page, framesOverOneSecond).toBe(0);
  await eventually(page, () => pitch()).toBe(440);
  const lag = await page.evaluate(async () => {
    const returnedAt = media.currentTime;
    setHidden(false);
    const { mediaTime } = await new Promise((resolve) =>
      media.requestVideoFrameCallback((_now, frame) => resolve(frame)),
    );
    return returnedAt - mediaTime;
  });
  expect(lag).toBeLessThan(0.1);
  await eventually(page, framesOverOneSecond).toBeGreaterThan(0);
});
