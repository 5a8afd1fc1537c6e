import { expect, test } from 'vitest';
import { useBrowser } from '../../../../test/support/browser.js';
import { colourOf, streamHelpers } from './page.js';

const session = useBrowser();
const HTML = `<any-video id="v" muted width="160"></any-video><video id="n" muted width="160"></video>
  <script>AnyVideo.installMediaSource()</script>`;
const open = () => session.open(HTML, { init: streamHelpers });

test.each([
  ['h264-aac.mp4', 'video/mp4; codecs="avc1.64000a,mp4a.40.2"', ['h264', 'aac']],
  ['hevc-eac3.mp4', 'video/mp4; codecs="hev1.1.6.L30.90,ec-3"', ['hevc', 'eac3']],
  ['av1-opus.mp4', 'video/mp4; codecs="av01.0.00M.08,opus"', ['av1', 'opus']],
  ['vp9-flac.mp4', 'video/mp4; codecs="vp09.00.10.08,flac"', ['vp9', 'flac']],
  ['dts.mp4', 'audio/mp4; codecs="dtsc"', ['dts']],
  ['mp3.mp4', 'audio/mp4; codecs="mp3"', ['mp3']],
  ['vp8-vorbis.webm', 'video/webm; codecs="vp8,vorbis"', ['vp8', 'vorbis']],
  ['vp9-opus.webm', 'video/webm; codecs="vp9,opus"', ['vp9', 'opus']],
  ['laced.mkv', 'video/x-matroska', ['h264', 'aac']],
  ['h264-aac.ts', 'video/mp2t', ['h264', 'aac']],
  ['hevc-ac3.ts', 'video/mp2t', ['hevc', 'ac3']],
  ['mpeg2-mp2.ts', 'video/mp2t', ['mpeg2video', 'mp2']],
  ['tone.mp3', 'audio/mpeg', ['mp3']],
  ['tone.aac', 'audio/aac', ['aac']],
])('%s is seen and heard to its end', async (name, type, codecs) => {
  const page = await open();
  const result = await page.evaluate(
    async ([name, type]) => {
      v.muted = false;
      const source = await openSource(v);
      await append(source.addSourceBuffer(type), name);
      source.endOfStream();
      await seekTo(v, Math.max(v.buffered.start(0), v.duration - 0.7));

      const context = new AudioContext();
      const analyser = new AnalyserNode(context, { fftSize: 32768 });
      context.createMediaElementSource(v).connect(analyser);
      const spectrum = new Float32Array(analyser.frequencyBinCount);
      let loudest = { level: -Infinity };
      await playUntil(v, () => {
        analyser.getFloatFrequencyData(spectrum);
        const level = Math.max(...spectrum);
        if (level > loudest.level) loudest = { level, hertz: (spectrum.indexOf(level) * context.sampleRate) / 32768 };
        return v.ended;
      });

      const canvas = new OffscreenCanvas(16, 16).getContext('2d');
      canvas.drawImage(v, 0, 0, 16, 16);
      const colours = new Set(new Uint32Array(canvas.getImageData(0, 0, 16, 16).data.buffer)).size;
      return { codecs: v.mediaInfo.tracks.map((track) => track.codec), hertz: loudest.hertz, colours };
    },
    [name, type],
  );
  expect(result.codecs).toEqual(codecs);
  expect(Math.abs(result.hertz - 440)).toBeLessThan(30);
  expect(result.colours > 20).toBe(codecs.length === 2);
});

test('a seek into a gap waits for its segment, and playback waits at the end of what is buffered', async () => {
  const page = await open();
  const states = await page.evaluate(async () => {
    window.source = await openSource(v);
    window.buffer = source.addSourceBuffer('video/mp4; codecs="hvc1.1.6.L30.90"');
    const canPlay = once(v, 'canplaythrough');
    await append(buffer, ...show('low', 0, 5));
    await canPlay;
    const seeked = seekTo(v, 5.5);
    await append(buffer, 'show/low-4.m4s');
    const inGap = { seeking: v.seeking, readyState: v.readyState, buffered: rangesOf(v) };
    await append(buffer, 'show/low-2.m4s');
    await seeked;
    await v.play();
    await once(v, 'waiting');
    return { inGap, stalledAt: v.currentTime };
  });
  const buffered = [
    [0, 2],
    [8, 12],
  ];
  expect(states.inGap).toEqual({ seeking: true, readyState: 1, buffered });
  expect(states.stalledAt).toBeGreaterThan(5.5);
  expect(states.stalledAt).toBeLessThan(6.3);
  expect(await colourOf(page, '#v')).toBe('green');
  await page.evaluate(async () => {
    await append(buffer, 'show/low-3.m4s');
    await playUntil(v, () => v.currentTime > 6.4);
  });
});

test('a change of quality, and of codec, shows every frame once and in order', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    const source = await openSource(v);
    const buffer = source.addSourceBuffer('video/mp4; codecs="hvc1.1.6.L30.90"');
    await append(buffer, ...show('low', 0), ...show('high', 1));
    buffer.changeType('video/mp4; codecs="avc1.64000a"');
    await append(buffer, ...show('h264', 2));
    source.endOfStream();
    await seekTo(v, 1.5);
    const before = v.getVideoPlaybackQuality().totalVideoFrames;
    const frames = [];
    const note = (_, { mediaTime, width }) => {
      frames.push([Math.round(mediaTime * 10), width]);
      v.requestVideoFrameCallback(note);
    };
    v.requestVideoFrameCallback(note);
    await playUntil(v, () => v.ended);
    return { frames, total: v.getVideoPlaybackQuality().totalVideoFrames - before };
  });
  const times = result.frames.map(([time]) => time);
  expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
  expect(result.frames).toEqual(times.map((time) => [time, time >= 20 && time < 40 ? 256 : 128]));
  expect(result.frames.some(([, width]) => width === 256)).toBe(true);
  expect(result.total).toBe(44);
});

test('frames that replace the ones at the position are shown, and an ended stream can go on', async () => {
  const page = await open();
  await page.evaluate(async () => {
    window.source = await openSource(v);
    window.buffer = source.addSourceBuffer('video/mp4');
    await append(buffer, ...show('low', 0));
    await seekTo(v, 1.7);
    buffer.remove(0, Infinity);
    await once(buffer, 'updateend');
    if (v.readyState !== 1) throw new Error(`The ready state is ${v.readyState} with nothing buffered.`);
    buffer.timestampOffset = -8;
    const canPlay = once(v, 'canplay');
    await append(buffer, 'show/low-4.m4s');
    await canPlay;
  });
  expect(await colourOf(page, '#v')).toBe('blue');
  const duration = await page.evaluate(async () => {
    source.endOfStream();
    await playUntil(v, () => v.ended);
    buffer.timestampOffset = -2;
    await append(buffer, 'show/low-2.m4s');
    await playUntil(v, () => v.currentTime > 2.3);
    return v.duration;
  });
  expect(duration).toBe(4);
  expect(await colourOf(page, '#v')).toBe('green');
});

test('a full SourceBuffer refuses more until there is something played to evict', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    const buffer = (await openSource(v)).addSourceBuffer('audio/aac');
    const piece = await new Blob(Array(100).fill(await bytesOf('tone.aac'))).bytes();
    const add = () => {
      buffer.appendBuffer(piece);
      return once(buffer, 'updateend');
    };
    let refusal;
    try {
      for (let count = 0; count < 100; count++) await add();
    } catch (error) {
      refusal = error.name;
    }
    const full = rangesOf(buffer);
    await seekTo(v, 300);
    await add();
    return { refusal, full, after: rangesOf(buffer) };
  });
  expect(result.refusal).toBe('QuotaExceededError');
  expect(result.full).toEqual([[0, expect.any(Number)]]);
  expect(result.after[0][0]).toBeGreaterThan(0);
  expect(result.after[0][0]).toBeLessThan(300);
  expect(result.after[0][1]).toBeGreaterThan(result.full[0][1]);
});

test('the lists follow the tracks that play, and empty when the source is detached', async () => {
  const page = await open();
  const log = await page.evaluate(async () => {
    const source = await openSource(v);
    const [sound, picture] = ['audio/mp4', 'video/mp4'].map((type) => source.addSourceBuffer(type));
    const active = () => [...source.activeSourceBuffers].map((buffer) => (buffer === sound ? 'sound' : 'picture'));
    await append(sound, ...show('sound', 0));
    const log = [v.readyState];
    await append(picture, ...show('low', 0, 1));
    log.push(active(), rangesOf(v), sound.audioTracks[0] === v.audioTracks[0] && sound instanceof SourceBuffer);
    sound.audioTracks[0].enabled = false;
    await once(source.activeSourceBuffers, 'removesourcebuffer');
    log.push(active(), rangesOf(v));
    source.removeSourceBuffer(sound);
    await playUntil(v, () => v.currentTime > 0.2);
    v.removeAttribute('src');
    v.load();
    await once(source, 'sourceclose');
    return [...log, source.sourceBuffers.length];
  });
  expect(log).toEqual([0, ['sound', 'picture'], [[0, 2.02]], true, ['picture'], [[0, 4]], 0]);
  await expect.poll(() => page.workers().filter((worker) => worker.url().includes('media-source'))).toEqual([]);
});

test('playback goes on when the SourceBuffer of a playing track is removed', async () => {
  const page = await open();
  await page.evaluate(async () => {
    const source = await openSource(v);
    const [sound, picture] = ['audio/mp4', 'video/mp4'].map((type) => source.addSourceBuffer(type));
    await Promise.all([append(sound, ...show('sound', 1)), append(picture, ...show('low', 1, 2))]);
    await seekTo(v, v.buffered.start(0));
    await seekTo(v, 3.8);
    source.removeSourceBuffer(sound);
    await playUntil(v, () => v.currentTime > 4.3);
  });
  expect(await colourOf(page, '#v')).toBe('green');
});

test('an encrypted stream fails with an error that says so', async () => {
  const page = await open();
  const error = await page.evaluate(async () => {
    const failed = once(v, 'error');
    await append((await openSource(v)).addSourceBuffer('audio/mp4'), 'encrypted.mp4');
    await failed;
    return { code: v.error.code, message: v.error.message };
  });
  expect(error).toEqual({ code: 4, message: expect.stringContaining('encrypted') });
});

test('a worker that is lost fails the element with the cause, and the next source gets a new one', async () => {
  const page = await open();
  const load = async () => {
    await append((await openSource(v)).addSourceBuffer('video/mp4'), ...show('low', 0));
    await seekTo(v, 1);
  };
  await page.evaluate(load);
  const worker = page.workers().find((worker) => worker.url().includes('media-source'));
  await worker.evaluate(() => void setTimeout(() => reportError(new Error('Out of luck'))));
  await expect.poll(() => page.evaluate(() => v.error?.message)).toContain('Out of luck');
  await page.evaluate(load);
  expect(await colourOf(page, '#v')).toBe('red');
});

test('an object URL may be revoked right after it is assigned, but not before', async () => {
  const page = await open();
  const outcomes = await page.evaluate(async () => {
    const attempt = (revokeFirst) => {
      const source = new MediaSource();
      const url = URL.createObjectURL(source);
      if (revokeFirst) URL.revokeObjectURL(url);
      v.src = url;
      URL.revokeObjectURL(url);
      return Promise.race([once(source, 'sourceopen'), once(v, 'error')]);
    };
    return [(await attempt(false)).type, (await attempt(true)).type];
  });
  expect(outcomes).toEqual(['sourceopen', 'error']);
});

test('one MediaSource serves a native element, then ours, and refuses a second element meanwhile', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    const source = await openSource(n);
    const url = n.src;
    await append(source.addSourceBuffer('video/mp4; codecs="avc1.64000a"'), ...show('h264', 0));
    await playUntil(n, () => n.currentTime > 0.1);
    v.src = url;
    await once(v, 'error');
    const refusal = v.error.message;
    n.removeAttribute('src');
    n.load();
    await once(source, 'sourceclose');
    v.load();
    await once(source, 'sourceopen');
    await append(source.addSourceBuffer('video/mp4'), ...show('low', 0));
    n.src = url;
    await once(n, 'error');
    await playUntil(v, () => v.currentTime > 0.1);
    return { refusal, state: source.readyState };
  });
  expect(result).toEqual({ refusal: expect.stringContaining('already attached'), state: 'open' });
});

test('it plays as a srcObject in a browser that has no MediaSource', async () => {
  const init = `(${streamHelpers})(); for (const name of ['MediaSource', 'SourceBuffer', 'SourceBufferList']) delete window[name];`;
  const page = await session.open(HTML, { init });
  await page.evaluate(async () => {
    await openSource(v);
    const source = new MediaSource();
    v.srcObject = source;
    await new Promise((resolve) => {
      source.onsourceopen = resolve;
    });
    await append(source.addSourceBuffer('video/mp4'), ...show('low', 2));
    await seekTo(v, 5);
  });
  expect(await colourOf(page, '#v')).toBe('green');
});
