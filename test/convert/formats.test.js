import { describe, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { clicksOf, convertIn, decode, near, playOutput, range, usePage } from './support.js';

const shared = usePage(useBrowser());

/** Both ends are in the middle of a frame, of a group of pictures and of a packet of sound. */
const CUT = { start: 1.25, end: 2.75 };
const ON_KEY_FRAMES = { start: 1, end: 3 };

describe('the first and last frame, and the sound, are right', () => {
  test.for([
    ['h264-aac.mp4', 'mp4', {}, 'h264 aac'],
    ['h264-aac.mp4', 'mp4', CUT, 'h264 aac'],
    ['h264-aac.mp4', 'mp4', { ...CUT, trim: 'clean' }, 'h264 aac'],
    ['h264-aac.mp4', 'fmp4', {}, 'h264 aac'],
    ['h264-aac.mp4', 'fmp4', CUT, 'h264 aac'],
    ['h264-aac.mp4', 'webm', CUT, 'vp9 opus'],
    ['h264-aac.mp4', 'mkv', ON_KEY_FRAMES, 'h264 aac'],
    ['h264-aac.mp4', 'mkv', CUT, 'h264 aac'],
    ['h264-aac.mp4', 'ts', {}, 'h264 aac'],
    ['h264-aac.mp4', 'ts', CUT, 'h264 aac'],
    ['h264-aac.mp4', 'm4a', CUT, 'aac'],
    ['h264-aac.mp4', 'ogg', CUT, 'opus'],
    ['h264-aac.mp4', 'flac', CUT, 'flac'],
    ['h264-aac.mp4', 'wav', CUT, 'pcm_s16le'],
    ['hevc-ac3.mkv', undefined, {}, 'h264 aac'],
    ['hevc-ac3.mkv', 'mkv', {}, 'hevc ac3'],
    ['hevc-ac3.mkv', 'ts', {}, 'hevc ac3'],
    ['hevc-ac3.mkv', 'fmp4', { video: { copy: true }, audio: { copy: true } }, 'hevc ac3'],
    ['hevc-ac3.mkv', 'mp4', { video: { codec: 'av1' }, audio: { codec: 'flac' } }, 'av1 flac'],
    ['vp9-opus.webm', 'webm', ON_KEY_FRAMES, 'vp9 opus'],
    ['vp9-opus.webm', 'mp4', CUT, 'vp9 opus'],
    ['vp9-opus.webm', 'ogg', CUT, 'opus'],
    ['clicks.flac', 'ogg', { ...CUT, audio: { codec: 'opus' } }, 'opus'],
    ['clicks.flac', 'flac', {}, 'flac'],
  ])('from %s to %s with %j', async ([name, format, options, codecs]) => {
    const { start = 0, end = 4 } = options;
    const file = await convertIn(shared.page, `convert/${name}`, { format, ...options });
    const hasVideo = codecs.includes(' ');
    // In the Matroska and WebM sources, the pictures begin later by the delay of the sound's encoder.
    const tolerance = /mkv|webm/.test(name) ? 0.008 : 0.002;
    const [first, last] = [Math.floor(10 * start), Math.ceil(10 * end) - 1];

    const decoded = decode(file);
    expect.soft(decoded.complaints).toEqual([]);
    expect.soft(decoded.codecs).toBe(codecs);
    const origin = format === 'ts' ? decoded.frames[0].time : 0;
    const clicks = decoded.clicks.map((time) => time - origin);
    expect.soft(clicks).toEqual(near(clicksOf(options), tolerance));
    // Some formats, and older versions of ffmpeg, let the last packet of sound play to its end.
    expect.soft([decoded.soundEnd - origin]).toEqual(near([end - start], /flac|wav|ogg/.test(format) ? 0.001 : 0.035));
    if (hasVideo) {
      const numbers = range(first, last);
      expect.soft(decoded.frames.map(({ number }) => number)).toEqual(numbers);
      const times = numbers.map((number) => Math.max(number / 10 - start, 0));
      expect.soft(decoded.frames.map(({ time }) => time - origin)).toEqual(near(times, tolerance));
    }

    if (format === 'ts' || codecs === 'hevc ac3') return;
    const played = await shared.page.evaluate(playOutput);
    // Chromium counts the hidden sound before the start into the duration of these, once it has read to their end.
    const hidden = { ogg: 0.1, webm: 0.1, mkv: 0.1, fmp4: 0.043 }[format] ?? 0;
    expect.soft([played.duration]).toEqual(near([end - start + hidden / 2], hidden / 2 + 0.012));
    if (hasVideo) expect.soft([played.first, played.last]).toEqual([first, last]);
    expect.soft(played.clicks).toEqual(near(clicksOf(options), tolerance));
  });
});
