// Files whose container leaves something out, gets it wrong, or changes on the way: see the `quirks` recipe.
// These go through WebCodecs where it has the codec. The decoder package's own test has them all in WebAssembly.
import { beforeAll, describe, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { decodingHelpers, range } from '../support/decoding.js';

const browser = useBrowser();
let page;
// One page serves all the files, since starting its workers takes longer than reading any of them.
beforeAll(async () => {
  page = await browser.browser.newPage();
  await page.addInitScript(decodingHelpers);
  await page.goto(`${browser.origin}/page?html=`);
});

/** `use` runs in the page, with a fresh Media. */
function opened(name, use, argument) {
  const call = `(media) => (${use})(media, ${JSON.stringify(argument)})`;
  return page.evaluate(`withMedia('/media/quirks/${name}', {}, ${call})`);
}

const expectOf = async (name, use, expected, argument) => expect(await opened(name, use, argument)).toEqual(expected);

const SEEKS = [35, 8, 19, 20, 27, 11, 39, 0];

/** Seeks come first, so that they cannot profit from what reading the whole file has taught. */
async function seekThenRead(media, seeks) {
  const found = [];
  for (const number of seeks) {
    const frame = await media.frameAt(number / 10 + 0.07);
    found.push(await numberOf(frame));
    frame.close();
  }
  const frames = await framesOf(media);
  const misplaced = frames.filter(({ number, time }) => Math.abs(time - number / 10) > 0.06);
  return { found, numbers: frames.map(({ number }) => number), misplaced, duration: Math.round(media.info.duration) };
}

const expectEveryFrame = (name) =>
  expectOf(name, seekThenRead, { found: SEEKS, numbers: range(0, 40), misplaced: [], duration: 4 }, SEEKS);

/** The pitch of the last audio track, for a fifth of a second from each start. */
async function pitches(media, starts) {
  const track = media.info.tracks.findLast(({ type }) => type === 'audio').id;
  const heard = [];
  for (const start of starts) {
    let [crossings, before] = [0, 0];
    for await (const { channels } of media.audioChunks({ track, start, end: start + 0.2 })) {
      for (const sample of channels[0].filter((sample) => Math.abs(sample) > 0.05)) {
        if (before < 0 && sample > 0) crossings++;
        before = sample;
      }
    }
    heard.push(Math.round(crossings / 20) * 100);
  }
  return heard;
}

const expectEveryTone = (name) => expectOf(name, pitches, [1000, 600, 800, 400], [3.3, 1.3, 2.3, 0.3]);

describe('the bitstream states what the container leaves out', () => {
  test.each([
    'full-601-h264.mp4',
    'full-unspecified-h264.mp4',
    'limited-601-h264.mp4',
    'full-601-hevc.mp4',
    'full-601-vp9.ivf',
  ])('the colour of %s', async (name) => {
    const orange = async (media) => {
      const frame = await media.frameAt(0);
      const { data } = await frame.toImageData({ width: 40, height: 1, fit: 'fill' });
      frame.close();
      return Math.max(...[200, 100, 40].map((level, index) => Math.abs(data[index] - level)));
    };
    expect(await opened(name, orange)).toBeLessThanOrEqual(3);
  });

  const shapes = async (media, time) => {
    const frame = await media.frameAt(time);
    frame.close();
    return [media.info.tracks[0], frame].map((it) => `${it.displayWidth}x${it.displayHeight} ${it.rotation}`);
  };

  test.each([
    ['wide-h264.mp4', '128x48 0'],
    ['wide-m4v.mp4', '128x48 0'],
    ['full-601-hevc.mp4', '2560x32 0'],
    ['turned.mp4', '48x64 270'],
    ['turned.ts', '48x64 270'],
  ])('the shape of %s is %s', (name, shape) => expectOf(name, shapes, [shape, shape], 3));
});

test.each([
  'two-descriptions.mp4',
  'second-header.flv',
  'sets-change.h264',
  'no-ctts-h264-open.mp4',
  'late-b.mp4',
  'no-stss-vp9.mp4',
  'codecs-change.ts',
  'clock-back.flv',
])('%s has every frame in its place, and seeks find them', expectEveryFrame);

test.each(['layout-once.ts', 'second-header.flv', 'codecs-change.ts'])(
  '%s sounds right after each seek',
  expectEveryTone,
);

test('the element fires addtrack for sound that begins while a stream plays, and turns it on', async () => {
  const result = await page.evaluate(async () => {
    const bytes = new Uint8Array(await (await fetch('/media/quirks/sound-comes.ts')).arrayBuffer());
    const { readable, writable } = new TransformStream();
    const writer = writable.getWriter();
    const half = 188 * Math.floor(bytes.length / 376);
    writer.write(bytes.subarray(0, half));
    const video = Object.assign(document.body.appendChild(document.createElement('any-video')), {
      srcObject: readable,
    });
    await new Promise((resolve) => video.addEventListener('loadedmetadata', resolve));
    const before = video.audioTracks.length;
    writer.write(bytes.subarray(half));
    writer.close();
    const { track } = await new Promise((resolve) => video.audioTracks.addEventListener('addtrack', resolve));
    return [before, track.enabled, track.kind, video.error];
  });
  expect(result).toEqual([0, true, 'main', null]);
});
