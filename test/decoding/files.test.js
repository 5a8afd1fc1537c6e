import { beforeEach, describe, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { decodingHelpers, fixture, range } from '../support/decoding.js';
import { faultyServer } from '../support/faulty-server.js';

const server = faultyServer();
const browser = useBrowser({ routes: server.routes });
let page;
beforeEach(async () => {
  page = await browser.open('', { init: decodingHelpers });
});

const url = (name) => (name.startsWith('/') ? name : `/media/files/${name}`);
const numbers = (frames) => frames.map(({ number }) => number);

/** Every frame, the sound, and then the frames at `seeks`, which are counted from the first frame's time. */
const read = (name, { decoder = 'wasm', seeks = [] } = {}) =>
  page.evaluate(
    ([source, decoder, seeks]) =>
      withMedia(source, { decoder }, async (media) => {
        const has = (type) => media.info.tracks.some((track) => track.type === type);
        const { duration, tracks } = media.info;
        const frames = has('video') ? await framesOf(media) : [];
        const sound = has('audio') ? await soundOf(media) : null;
        const found = [];
        for (const time of seeks) {
          const frame = await media.frameAt(frames[0].time + time);
          found.push(await numberOf(frame));
          frame.close();
        }
        return { duration, tracks, frames, sound, found };
      }),
    [url(name), decoder, seeks],
  );

function expectSteady({ frames, found }, count) {
  expect(numbers(frames)).toEqual(range(0, count));
  expect(frames[0].time).toBeGreaterThan(-0.001);
  expect(frames[0].time).toBeLessThan(0.11);
  for (const { time, number } of frames) expect(time - frames[0].time).toBeCloseTo(number / 10, 1);
  expect(found).toEqual([27, 9, 10, 39, 0]);
}
const seeks = [2.75, 0.95, 1.01, 3.95, 0];

describe('each frame comes once, at its time, and a seek finds the exact one', () => {
  test.each([
    ['plain.mp4', 'webcodecs'],
    ['plain.mp4', 'wasm'],
    ['trailing-moov.mp4', 'wasm'],
    ['fragmented.mp4', 'wasm'],
    ['hevc-ac3.mkv', 'auto'],
    ['plain.ts', 'webcodecs'],
    ['wrapping.ts', 'wasm'],
    ['plain.flv', 'wasm'],
    ['h264.avi', 'webcodecs'],
    ['open-gop.mpg', 'wasm'],
    ['open-gop.mp4', 'auto'],
    ['plain.ogv', 'wasm'],
    ['raw.h264', 'wasm'],
    ['late-start.mkv', 'wasm'],
    ['no-index.mkv', 'wasm'],
    ['unclosed.avi', 'wasm'],
  ])('in %s with %s', async (name, decoder) => {
    const result = await read(name, { decoder, seeks });
    expect(result.message).toBeUndefined();
    expectSteady(result, 40);
    expect(Math.abs(result.duration - 4)).toBeLessThan(0.25);
    if (decoder !== 'auto') expect(result.frames[0].native).toBe(decoder === 'webcodecs');
    if (result.sound) expect(result.sound.end - result.sound.start).toBeCloseTo(4, 0);
    if (result.sound) expect(result.sound.gaps).toBe(0);
  });
});

test.each([
  ...['packed.avi', 'packed-pairs.avi', 'packed.mp4', 'packed.mkv', 'open-gop.avi', 'open-gop-mpeg2.avi'],
  ...['open-gop.h264', 'bare.m1v', 'bare.m2v', 'bare.h263', 'h264.ps', 'gradual.ts', 'gradual.h264'],
])('in %s each frame is shown once and in order, and every seek agrees with a straight read', async (name) => {
  // Xvid leaves the last B-frame out.
  const frames = (await read(name)).frames.slice(0, 37);
  expect(numbers(frames)).toEqual(range(0, 37));
  expect(frames[0].time).toBeLessThan(0.35);
  const steps = frames.slice(1).map(({ time }, index) => time - frames[index].time);
  expect([Math.min(...steps) > 0.03, Math.max(...steps) < 0.21]).toEqual([true, true]);
  const { found } = await read(name, { seeks: frames.map(({ time }) => time - frames[0].time + 0.01) });
  expect(found).toEqual(range(0, 37));
});

// The files have ten frames a second. Xvid leaves the second frame's slot empty, so all later ones are one slot late.
const packedTime = (number) => (number ? number + 1 : 0) / 10;
const evenTime = (number) => number / 10;

test.each([
  ['packed.avi', packedTime],
  ['packed-pairs.avi', packedTime],
  ['packed.mp4', packedTime],
  ['open-gop.avi', evenTime],
  ['open-gop-mpeg2.avi', evenTime],
  ['open-gop.h264', evenTime],
])('in %s, which stores no presentation times, each frame has the absolute time of its slot', async (name, timeOf) => {
  // Xvid leaves the last B-frame out.
  const frames = (await read(name)).frames.slice(0, 39);
  expect(numbers(frames)).toEqual(range(0, 39));
  expect(frames.map(({ time }) => Math.round(time * 1000) / 1000)).toEqual(range(0, 39).map(timeOf));
});

test('bare video that states no frame rate runs at 25 a second throughout, and seeks', async () => {
  const { frames, found, duration } = await read('no-rate.hevc', { seeks: [3.45, 0.5] });
  expect([numbers(frames), found]).toEqual([range(0, 100), [86, 12]]);
  for (const { time, number } of frames) expect(time).toBeCloseTo(number / 25, 2);
  expect(duration).toBeCloseTo(4, 1);
});

test('malformed AV1 metadata does not cost the pictures', async () => {
  expect(numbers((await read('odd-metadata.ivf')).frames)).toEqual(range(0, 10));
});

test('an edit list hides the frames before its start', async () => {
  const { frames } = await read('edit-list.mp4', { decoder: 'auto' });
  expect(numbers(frames)).toEqual(range(15, 40));
  expect(frames[0].time).toBeCloseTo(0, 2);
});

test('an edit list of two entries plays one stretch after the other', async () => {
  const { frames, found } = await read('two-edits.mp4', { seeks: [1.55, 0.95] });
  expect([numbers(frames), found]).toEqual([
    [...range(0, 10), ...range(20, 40)],
    [25, 9],
  ]);
  for (const [index, { time }] of frames.entries()) expect(time).toBeCloseTo(index / 10, 1);
});

test('a gap in the sound stays a gap, and the pictures play through it', async () => {
  const { sound } = await read('sound-gap.ts');
  expect(sound.gaps).toBe(1);
  expect(sound.end).toBeCloseTo(4, 0);
  const shown = await page.evaluate(async (src) => {
    const video = document.body.appendChild(Object.assign(document.createElement('any-video'), { src }));
    await Promise.all([video.play(), once(video, 'ended')]);
    return shownBy(video);
  }, url('sound-gap.ts'));
  expect(shown).toBe(39);
});

test('timestamps that jump backwards and forwards make one timeline', async () => {
  const { frames, duration, sound, found } = await read('discontinuous.ts', { seeks: [5.15, 2.55, 0.55] });
  expect(numbers(frames)).toEqual(range(0, 60));
  for (const { time, number } of frames) expect(Math.abs(time - number / 10)).toBeLessThan(0.15);
  expect(Math.abs(duration - 6)).toBeLessThan(0.2);
  expect(Math.abs(sound.end - 6)).toBeLessThan(0.2);
  for (const [index, number] of [51, 25, 5].entries()) expect(Math.abs(found[index] - number)).toBeLessThanOrEqual(1);
});

test.each(['ts', 'flv'])('sound that begins long after the picture is found in late-sound.%s', async (extension) => {
  const { sound } = await read(`late-sound.${extension}`);
  expect(sound.peak).toBeGreaterThan(0.1);
  expect(sound.end).toBeCloseTo(6, 0);
});

test('of several programmes the first with video plays, with its own sound and on its own clock', async () => {
  const { tracks, frames, sound, duration, found } = await read('programmes.ts', { seeks: [1.25] });
  expect(tracks.map(({ id }) => id)).toEqual([1, 2]);
  expect([numbers(frames), found, sound.rates]).toEqual([range(0, 20), [12], [48000]]);
  expect(frames[0].time).toBeLessThan(0.1);
  expect(duration).toBeCloseTo(2, 0);
});

test.each([
  ['ogg', 'auto'],
  ['ogg', 'wasm'],
  ['opus', 'auto'],
  ['opus', 'wasm'],
])('the streams of chained.%s follow one another (%s)', async (extension, decoder) => {
  const [duration, whole, quiet, loud] = await page.evaluate(
    ([source, decoder]) =>
      withMedia(source, { decoder }, async (media) => [
        media.info.duration,
        await soundOf(media),
        await soundOf(media, { start: 0.5, end: 1 }),
        await soundOf(media, { start: 2.5, end: 2.75 }),
      ]),
    [url(`chained.${extension}`), decoder],
  );
  expect(duration).toBeCloseTo(3, 1);
  expect(whole.samples / 48000).toBeCloseTo(3, 1);
  expect([quiet.samples, loud.samples]).toEqual([24000, 12000]);
  expect(quiet.peak).toBeCloseTo(0.125, 1);
  expect(loud.peak).toBeCloseTo(0.5, 1);
});

test('at a variable frame rate a frame stays until the next', async () => {
  const { frames, found } = await read('variable-rate.mkv', { decoder: 'auto', seeks: [2.05, 2.1, 2.75] });
  expect(numbers(frames)).toEqual([...range(0, 10), 14, 21, 28, 35]);
  expect(found).toEqual([14, 21, 21]);
});

test('a stream that starts between key frames begins at the first', async () => {
  expect(numbers((await read('no-first-key.ts', { decoder: 'auto' })).frames)).toEqual(range(10, 40));
});

test.each(['auto', 'wasm'])('size, sample rate and channels may change in mid-stream (%s)', async (decoder) => {
  const { frames, sound } = await read('changing.ts', { decoder });
  expect(frames.map(({ width }) => width)).toEqual([...Array(10).fill(64), ...Array(10).fill(96)]);
  expect(sound.rates).toEqual([48000, 32000]);
});

describe.each(['auto', 'wasm'])('priming and padding are cut to the sample (%s)', (decoder) => {
  test.each(['m4a', 'mp3', 'opus', 'webm', 'ogg', 'flac'])('in gapless.%s', async (extension) => {
    const { sound } = await read(`gapless.${extension}`, { decoder });
    expect(sound).toMatchObject({ gaps: 0, samples: 48000 });
    expect(sound.start).toBeCloseTo(0, 4);
    expect(Math.abs(sound.peakAt - 24000)).toBeLessThanOrEqual(2);
  });
});

test('a duration that only the bit rate hints at is measured', async () => {
  expect((await read('no-duration.mp3')).duration).toBeCloseTo(6.05, 1);
});

test("the container's crop is applied", async () => {
  const { tracks, frames } = await read('cropped.mkv');
  expect(tracks[0]).toMatchObject({ displayWidth: 48, displayHeight: 40 });
  expect(frames[0].width).toBe(48);
});

test.each(['auto', 'wasm'])('a damaged stretch is skipped (%s)', async (decoder) => {
  const bytes = fixture('files/plain.ts');
  const { path } = server.serve(bytes.fill(0x5a, Math.round(bytes.length * 0.3), Math.round(bytes.length * 0.4)));
  const { frames, sound } = await read(path, { decoder });
  expect(numbers(frames).slice(0, 10)).toEqual(range(0, 10));
  expect(numbers(frames).slice(-10)).toEqual(range(30, 40));
  expect(sound.end).toBeGreaterThan(3.9);
});

test('a timestamp that damage has thrown far ahead does not stretch the timeline', async () => {
  const bytes = fixture('files/plain.flv');
  // An FLV tag is a type, a 24-bit size and a 24-bit timestamp, and is followed by four bytes.
  let tag = 13;
  for (let count = 0; count < 60 || bytes[tag] !== 8; count++) tag += 15 + bytes.readUIntBE(tag + 1, 3);
  bytes[tag + 4] = 0x7f;
  expect((await read(server.serve(bytes).path)).sound.end).toBeCloseTo(4, 0);
});

test('a wrong extension and MIME type do not matter', async () => {
  const { path } = server.serve(fixture('files/hevc-ac3.mkv'), () => ({ headers: { 'content-type': 'text/html' } }));
  expect((await read(`${path}?.mp3`)).frames).toHaveLength(40);
});

test('an undecodable side track does not fail the file', async () => {
  const { tracks, frames, sound } = await read('odd-side-track.mkv');
  expect(tracks.map(({ config }) => config.codec)).toEqual(['h264', 'aac', 'unknown']);
  expect([frames.length, Math.round(sound.end)]).toEqual([10, 1]);
});

test('8K decodes', async () => {
  expect((await read('8k.mp4')).frames.map(({ width }) => width)).toEqual([7680]);
});

test.each([
  ['odd-main-track.mkv', 'unsupported-codec', /codec/],
  ['encrypted.mp4', 'encrypted', /encrypted/],
  ['too-large.mp4', 'limit-exceeded', /16000.*9008/],
  ['too-many-tracks.mka', 'limit-exceeded', /more tracks than the limit of 128/],
])('%s is refused with its cause', async (name, code, message) => {
  expect(await read(name, { decoder: 'auto' })).toEqual({ code, message: expect.stringMatching(message) });
});
