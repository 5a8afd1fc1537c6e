// Each route, and the one load that the page sees of it.
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { sendFile, serve } from '../../scripts/static-server.mjs';
import { FIXTURES, useBrowser } from '../support/browser.js';
import { cameraServer } from '../support/camera-server.js';
import { attachHelpers, ONE_LOAD } from './support.js';

const browser = useBrowser({
  routes: {
    // The whole file, whatever is asked for, with 100 KB of padding before its header.
    '/no-ranges/': (_request, response, { pathname }) => {
      const file = fs.readFileSync(path.join(FIXTURES, 'attach', path.basename(pathname)));
      const header = file.lastIndexOf('moov') - 4;
      const padding = Buffer.alloc(100_000);
      padding.writeUInt32BE(padding.length);
      padding.write('free', 4);
      response.end(Buffer.concat([file.subarray(0, header), padding, file.subarray(header)]));
    },
    '/private.mkv': (request, response) =>
      request.headers.authorization === 'Bearer secret'
        ? sendFile(request, response, path.join(FIXTURES, 'attach/h264-ac3.mkv'))
        : response.writeHead(401).end(),
  },
});
const open = (html = '<video id=v loop></video>') => browser.open(html, { init: attachHelpers });

test.for([
  ['h264-aac.mp4', 'native native'],
  ['h264-aac.flv', 'remux remux'],
  ['h264-ac3.mkv', 'remux transcode'],
  ['h264-ac3.mp4', 'remux transcode'],
  ['hevc-aac.mp4', 'transcode remux'],
  ['mpeg4-mp2.avi', 'transcode transcode'],
])('%s plays and seeks as one load, by the routes %s', async ([name, routes]) => {
  const page = await open();
  const seen = await page.evaluate((name) => watch(name), name);
  expect({ ...seen, events: seen.events.toSorted() }).toEqual({ routes, duration: 4, events: ONE_LOAD.toSorted() });
  const address = `/media/attach/${name}`;
  expect(await page.evaluate(() => [v.getAttribute('src'), v.src, v.currentSrc, v.error])).toEqual([
    ...[address, browser.origin + address, browser.origin + address, null],
  ]);
  await page.evaluate(async () => {
    await v.play();
    await until(() => pitch() === 440);
    v.loop = false;
    await Promise.all([once(v, 'ended'), seekTo(3.8), v.play()]);
  });
});

test('files that the browser plays cost less than 60 KB, and no WebAssembly', async () => {
  const page = await open();
  const seen = await page.evaluate(async () => {
    setUp();
    const found = [];
    for (const name of ['attach/h264-aac.mp4', 'attach/silent.mp4', 'attach/vp9-opus.webm', 'widget/song.mp3']) {
      v.src = `/media/${name}`;
      await once(v, 'loadeddata');
      await until(routes);
      found.push(routes());
    }
    return { found, files: performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname) };
  });
  expect(seen.found).toEqual(['native native', 'native null', 'native native', 'null native']);
  const ours = seen.files.filter((file) => file.startsWith('/dist/'));
  expect(ours).toEqual(['/dist/anyvideo.iife.js', '/dist/anyvideo-attach.lazy.js']);
  const sizes = ours.map((file) => gzipSync(fs.readFileSync(path.join(root, file))).length);
  expect(sizes[0] + sizes[1]).toBeLessThan(60_000);
});

test.for(['h264-aac.mp4', 'silent.mp4'])('%s does not wait for our scripts', async (name) => {
  const page = await open();
  await page.route('**/*.lazy.js', () => {});
  const events = await page.evaluate(async (name) => {
    setUp();
    v.src = `/media/attach/${name}`;
    await v.play();
    return events;
  }, name);
  expect(events).toContain('loadeddata');
});

test('a late takeover keeps the position, the rate and the pause', async () => {
  const page = await open('<video id=v autoplay loop src=/media/attach/h264-ac3.mkv></video>');
  const seen = await page.evaluate(async () => {
    await v.play();
    v.playbackRate = 1.5;
    v.pause();
    await seekTo(2.05);
    setUp();
    await until(() => routes() && v.readyState >= 2 && !v.seeking && numberShown() === 20);
    return [routes(), v.currentTime, v.playbackRate, v.paused, events];
  });
  expect(seen).toEqual(['remux transcode', expect.closeTo(2.05, 3), 1.5, true, []]);
});

test('data-attach covers present and future elements, with <source> children and autoplay', async () => {
  const sources = '<source src=/media/absent.mp4><source src=/media/attach/mpeg4-mp2.avi type=video/x-msvideo>';
  const page = await open(
    `<script src=/dist/anyvideo.iife.js data-attach></script><video id=v autoplay loop>${sources}</video>`,
  );
  const seen = await page.evaluate(async () => {
    await until(() => v.currentTime > 0);
    const audio = document.body.appendChild(new Audio('/media/attach/h264-ac3.mkv'));
    await once(audio, 'loadedmetadata');
    return [v.src, v.hasAttribute('src'), AnyVideo.attach(audio).route];
  });
  expect(seen).toEqual(['', false, { video: null, audio: 'transcode' }]);
});

test('takes blob URLs, own bytes and resolveRequest, one source after another', async () => {
  const page = await open();
  const seen = await page.evaluate(async () => {
    setUp({ resolveRequest: () => ({ headers: { authorization: 'Bearer secret' } }) });
    const blob = await (await fetch('/media/attach/h264-aac.flv')).blob();
    const bytes = { size: blob.size, read: (offset, length) => blob.slice(offset, offset + length).bytes() };
    const found = [];
    for (const change of [
      () => Object.assign(v, { src: URL.createObjectURL(blob) }),
      () => Object.assign(v, { src: '/private.mkv' }),
      () => v.load(),
      () => Object.assign(v, { src: '/media/attach/h264-aac.mp4' }),
      () => Object.assign(v, { srcObject: bytes }),
    ]) {
      change();
      await v.play();
      await until(routes);
      found.push(routes());
    }
    const count = (wanted) => events.filter((type) => type === wanted).length;
    return { found, counts: ['loadstart', 'loadedmetadata', 'error'].map(count), isKept: v.srcObject === bytes };
  });
  expect(seen).toEqual({
    found: ['remux remux', 'remux transcode', 'remux transcode', 'native native', 'remux remux'],
    counts: [5, 5, 0],
    isKept: true,
  });
});

test.for([
  ['/media/absent.mkv', 'http-status'],
  ['/media/widget/en.vtt', expect.any(String)],
  ['/media/attach/hevc-aac.mp4', 'unsupported-codec'],
])('%s, with no route, fires one error and names the cause', async ([src, code]) => {
  const page = await open();
  const seen = await page.evaluate(async (src) => {
    MediaSource.isTypeSupported = (type) => type.startsWith('audio');
    setUp();
    v.src = src;
    const [played] = await Promise.all([v.play().catch(({ name }) => name), once(v, 'error')]);
    return [played, v.error.code, attachment.error.code, events.filter((type) => /error|loaded/.test(type))];
  }, src);
  expect(seen).toEqual(['NotSupportedError', 4, code, ['error']]);
});

test('a file on another origin without CORS is left to the browser', async () => {
  const other = await serve({ '/': FIXTURES });
  const page = await open();
  const seen = await page.evaluate(async (src) => {
    setUp();
    v.src = src;
    await v.play();
    await until(routes);
    return attachment.route.video;
  }, `${other.origin}/attach/h264-ac3.mkv`);
  await other.close();
  expect(seen).toBe('native');
});

test('sound that the browser lacks is noticed on a server without ranges', async () => {
  const page = await open();
  const seen = await page.evaluate(async () => {
    setUp();
    v.src = '/no-ranges/h264-ac3.mp4';
    await v.play();
    await until(routes);
    return routes();
  });
  expect(seen).toBe('remux transcode');
});

test.for(['http', 'ws'])('a live feed over %s plays while it is still arriving', async (scheme) => {
  const stretch = fs.readFileSync(path.join(FIXTURES, 'files/plain.ts'));
  // Copying looks a few dozen pictures ahead, to put them in order.
  const camera = await cameraServer(() => Buffer.concat([stretch, stretch]));
  onTestFinished(camera.close);
  const page = await open('<video id=v></video>');
  const seen = await page.evaluate(async (src) => {
    setUp();
    v.src = src;
    await v.play();
    await until(() => v.currentTime > 0.5);
    return [attachment.route.video, v.duration];
  }, camera.url(scheme));
  expect(seen).toEqual(['remux', Infinity]);
});

test('an autoplaying element that attachAll() has lost stays silent', async () => {
  const page = await open('<video id=v autoplay loop></video>');
  const seen = await page.evaluate(async () => {
    const video = v;
    AnyVideo.attachAll();
    video.src = '/media/attach/hevc-aac.mp4';
    await once(video, 'playing');
    video.remove();
    await once(video, 'canplaythrough');
    await until(() => video.readyState === video.HAVE_ENOUGH_DATA && !Object.hasOwn(video, 'play'));
    return video.paused;
  });
  expect(seen).toBe(true);
});

test('uses a ManagedMediaSource where there is no other', async () => {
  const page = await open();
  const seen = await page.evaluate(async () => {
    window.ManagedMediaSource = MediaSource;
    delete window.MediaSource;
    return [(await watch('h264-aac.flv')).routes, v.disableRemotePlayback];
  });
  expect(seen).toEqual(['remux remux', true]);
});

test('detach() restores the element and ends the workers', async () => {
  const page = await open();
  await page.evaluate(() => watch('film.mkv'));
  expect(page.workers()).not.toEqual([]);
  const seen = await page.evaluate(() => {
    attachment.detach();
    return [v.outerHTML, Object.getOwnPropertyNames(v), v.textTracks.length];
  });
  expect(seen).toEqual(['<video id="v" loop="" src="/media/attach/film.mkv"></video>', [], 0]);
  await expect.poll(() => page.workers().length).toBe(0);
});
