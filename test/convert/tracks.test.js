// What carries over besides the pictures and the sound, and the options that choose and change tracks.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FIXTURES, useBrowser } from '../support/browser.js';
import { convertIn, decode, ffmpegOutput, near, probe, range, usePage } from './support.js';

const shared = usePage(useBrowser());
const FILM = 'convert/hevc-ac3.mkv';
const lowerCased = (tags) => Object.fromEntries(Object.entries(tags).map(([key, text]) => [key.toLowerCase(), text]));

test.for([
  ['mp4', 'mov_text', ['deu', 'fra'], 'First & foremost'],
  ['mkv', 'subrip', ['ger', 'fre'], '<i>First</i> & foremost'],
  ['webm', 'webvtt', ['ger', 'fre'], '<i>First</i> & foremost'],
])('chapters, tags, languages and subtitles reach a trimmed %s', async ([format, codec, languages, text]) => {
  const file = await convertIn(shared.page, FILM, { format, start: 1.505, end: 2.805, subtitles: [2] });
  const { streams, chapters, format: container } = probe(file);
  expect(lowerCased(container.tags)).toMatchObject({ title: 'Grüße <b>', artist: 'Counter' });
  expect(chapters.map(({ tags }) => tags.title)).toEqual(['Two', 'Three']);
  expect(chapters.flatMap((c) => [c.start_time, c.end_time].map(Number))).toEqual(near([0, 0.5, 0.5, 1.3], 0.006));
  expect(streams[2].codec_name).toBe(codec);
  expect(streams.slice(1, 3).map(({ tags }) => tags.language)).toEqual(languages);
  expect(String(ffmpegOutput(file, '-copyts -map 0:s -f srt')).replace(/<\/?font.*?>/g, '')).toBe(
    `1\n00:00:00,000 --> 00:00:00,300\n${text}\n\n2\n00:00:01,000 --> 00:00:01,300\nSecond\n\n`,
  );
});

test.for(['ass.mkv', 'pgs.mkv', 'vobsub.mkv'])('the subtitles of %s are copied with their fonts', async (name) => {
  const file = await convertIn(shared.page, `subtitles/${name}`, { format: 'mkv', subtitles: true });
  const contents = (path) => [
    probe(path).streams.map(({ codec_type, extradata_size }) => [codec_type, extradata_size]),
    String(ffmpegOutput(path, '-copyts -map 0:s -c copy -f md5')),
  ];
  expect(contents(file)).toEqual(contents(`${FIXTURES}/subtitles/${name}`));
});

/** Runs in the page: the size and the colours of the quarters, as a native video shows `output`, and as we show the source. */
async function bothPictures(name) {
  const look = (image, width, height) => ({
    size: [width, height],
    colours: [2, 6].flatMap((x) => [2, 6].flatMap((y) => colourOf(image, x - (x >> 2), y - (y >> 2)))),
  });
  const media = await AnyVideo.openMedia(`/media/${name}`);
  const frame = await media.frameAt(0);
  const bitmap = await frame.toImageBitmap();
  for (const open of [frame, media]) open.close();
  const video = await openNatively(output);
  return [look(video, video.videoWidth, video.videoHeight), look(bitmap, bitmap.width, bitmap.height)];
}

test.for([
  ['rotated.mp4', {}],
  ['rotated.mp4', { format: 'webm' }],
  ['anamorphic.mp4', { format: 'mkv' }],
  ['anamorphic.mp4', { video: { copy: false } }],
  ['bt601.mkv', { video: { copy: false } }],
  ['bt709.mp4', { video: { copy: false }, decoder: 'wasm' }],
  ['bt709-full.mp4', { format: 'webm' }],
  ['bt601-full-444.webm', { video: { codec: 'h264' }, decoder: 'wasm' }],
  ['gbr.webm', { video: { codec: 'h264' } }],
  ['pq.webm', { video: { codec: 'h264' } }],
])('%s with %j looks as it did', async ([name, options]) => {
  await convertIn(shared.page, `rendering/${name}`, options);
  const [made, source] = await shared.page.evaluate(bothPictures, `rendering/${name}`);
  // Chromium shows the strong blue of BT.709 about 8 too dark, in the sources too.
  expect(made).toEqual({ size: near(source.size, 1.5), colours: near(source.colours, 11) });
});

test('a copy states the same HDR colour, and is of the same packets', async () => {
  const source = `${FIXTURES}/rendering/pq.webm`;
  const file = await convertIn(shared.page, 'rendering/pq.webm', {});
  const essence = (path) => {
    const { color_space, color_transfer, color_primaries, pix_fmt } = probe(path).streams[0];
    return [color_space, color_transfer, color_primaries, pix_fmt, String(ffmpegOutput(path, '-c copy -f md5'))];
  };
  expect(essence(file)).toEqual(essence(source));
});

test('size, frame rate, channels and sample rate are as asked', async () => {
  const options = { video: { width: 32, frameRate: 5 }, audio: { channels: 2, sampleRate: 22050, bitRate: 64000 } };
  const file = await convertIn(shared.page, 'convert/h264-aac.mp4', options);
  expect(probe(file).streams).toMatchObject([
    { width: 32, height: 24 },
    { channels: 2, sample_rate: '22050' },
  ]);
  const { frames, clicks } = decode(file);
  expect(frames.map(({ number }) => number)).toEqual(range(0, 19).map((number) => 2 * number));
  expect(clicks).toEqual(near([0.5, 1.5, 2.5, 3.5], 0.001));
});

test.for(['m4a', 'webm', 'wav'])('each channel of 5.1 keeps its place in %s', async (format) => {
  const file = await convertIn(shared.page, 'convert/surround.flac', { format, audio: { copy: false } });
  const samples = new Float32Array(new Uint8Array(ffmpegOutput(file, '-f f32le')).buffer);
  const peaks = range(0, 5).map((channel) => {
    const own = samples.filter((_, index) => index % 6 === channel);
    return own.indexOf(Math.max(...own)) / 48000;
  });
  expect(peaks).toEqual(near([0.1, 0.2, 0.3, 0.4, 0.5, 0.6], 0.01));
});

test.for(['wav', 'flac'])('a lossless cut to %s has the very samples of the source', async (format) => {
  const file = await convertIn(shared.page, 'convert/clicks.flac', { format, start: 0.4, end: 2.6 });
  const source = ffmpegOutput(`${FIXTURES}/convert/clicks.flac`, '-f s16le');
  expect(ffmpegOutput(file, '-f s16le').equals(source.subarray(2 * 17640, 2 * 114660))).toBe(true);
  expect(Number(probe(file).format.duration)).toBe(2.2);
});

test('a gap in the sound stays a gap', async () => {
  const { samples, rate } = decode(await convertIn(shared.page, 'files/sound-gap.ts', {}));
  const loudness = (time) => Math.max(...samples.subarray(time * rate, (time + 0.1) * rate));
  expect([0.5, 2, 3.5].map(loudness)).toEqual(near([0.125, 0, 0.125], 0.02));
});

test.for([
  ['files/changing.ts', {}, 'h264 aac'],
  ['files/chained.ogg', { format: 'ogg' }, 'opus'],
  ['files/gradual.ts', { start: 2.2 }, 'h264'],
  ['codecs/truehd.mka', { format: 'mkv' }, 'truehd'],
  ['files/gapless.mp3', { format: 'mp3' }, 'mp3'],
])('nothing of %s is lost with %j', async ([name, options, codecs]) => {
  const file = await convertIn(shared.page, name, options);
  const lengths = await shared.page.evaluate(
    async ([name, start = 0]) => {
      const measure = async (source, start) => {
        const media = await AnyVideo.openMedia(source);
        const has = (type) => media.info.tracks.some((track) => track.type === type);
        let [frames, sound] = [0, 0];
        for await (const frame of has('video') ? media.videoFrames({ start }) : []) frame.close(frames++);
        for await (const { channels, sampleRate } of has('audio') ? media.audioChunks({ start }) : [])
          sound += channels[0].length / sampleRate;
        media.close();
        return [frames, sound];
      };
      return [await measure(output, 0), await measure(`/media/${name}`, start)];
    },
    [name, options.start],
  );
  expect(lengths[0]).toEqual(near(lengths[1], name.endsWith('.ts') ? 0.1 : 0.003));
  expect(probe(file).streams.map(({ codec_name }) => codec_name)).toEqual(codecs.split(' '));
});

test('each kind of trim holds what it says', async () => {
  const held = async (trim) => {
    const file = await convertIn(shared.page, 'convert/h264-aac.mp4', { start: 1.25, end: 2.75, trim, audio: false });
    return [probe(file).streams[0].nb_frames, decode(file).frames[0].number];
  };
  // Frames 10 to 27, and 29, which 27 refers to.
  expect(await held('exact')).toEqual(['19', 12]);
  expect(await held('key-frames')).toEqual(['19', 10]);
  expect(await held('clean')).toEqual(['16', 12]);
});

test('a small MP4 has its index before its media', async () => {
  const bytes = fs.readFileSync(await convertIn(shared.page, 'files/trailing-moov.mp4', {}));
  expect(bytes.indexOf('moov')).toBeLessThan(bytes.indexOf('mdat'));
});

test.for([
  [{ format: 'avi' }, /^TypeError: format must be one of mp4, /],
  [{ video: { width: 0 } }, /^RangeError: video.width/],
  [{ audio: 'aac' }, /^TypeError: audio must be/],
  [{ audio: 7 }, /^no-such-track: .* no audio track with id 7/],
  [{ subtitles: [0] }, /^no-such-track: .* no subtitle track with id 0/],
  [{ video: false, audio: false }, /^no-such-track/],
  [{ format: 'webm', video: { codec: 'h264' } }, /^unsupported-codec: WebM cannot hold h264 video/],
  [{ format: 'webm', audio: { copy: true }, video: false }, /^unsupported-codec: The ac3 audio .* WebM cannot hold it/],
  [{ format: 'mkv', start: 1.5, video: { copy: true } }, /^unsupported-codec: .* no key frame at 1.5 s/],
  [{ format: 'mkv', audio: { codec: 'dts' } }, /^unsupported-codec: .* no encoder for dts/],
  [{ format: 'ts', subtitles: [2] }, /^unsupported-codec: MPEG-TS cannot hold subrip/],
  [{ format: 'ogg', audio: { sampleRate: 44100 } }, /^RangeError: opus cannot have 44100 Hz/],
])('%j is refused with its cause', async ([options, message]) => {
  const failure = await shared.page.evaluate(
    ([name, options]) => failureOf(drain(AnyVideo.convert(`/media/${name}`, options))),
    [FILM, options],
  );
  expect(failure).toMatch(message);
});
