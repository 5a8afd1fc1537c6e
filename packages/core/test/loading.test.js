import { expect, test } from 'vitest';
import { useCore } from './support/use-core.js';

// Playwright's fake clock, which one test installs, belongs to the whole context.
const session = useCore({ ownContexts: true });
const { run } = session;

test('a load fires its events in order, and a second one first empties the element', async () => {
  const result = await run(async () => {
    const video = document.createElement('any-video');
    const events = record(video);
    video.src = '/a';
    const states = [video.networkState];
    const logs = [await events()];
    states.push(video.networkState);
    players[0].listener.network('loading');
    players[0].becomeReady({ duration: 1.234567 });
    logs.push(await events());
    states.push(video.networkState, video.duration);
    players[0].currentTime = 1;
    video.src = '/b';
    states.push(video.readyState, video.currentTime, video.duration, video.videoWidth, players[0].destroyed);
    return [...logs, await events(), states];
  });
  expect(result).toEqual([
    'loadstart',
    'progress durationchange resize loadedmetadata loadeddata canplay canplaythrough progress suspend',
    'abort emptied timeupdate loadstart',
    [3, 2, 1, 1.234567, 0, 0, Number.NaN, 0, true],
  ]);
});

test('nothing from a cancelled load reaches the new one: no tracks, no end, no error', async () => {
  const result = await run(async () => {
    const { video, player: old, events } = await loading();
    const added = [];
    video.audioTracks.onaddtrack = video.textTracks.onaddtrack = ({ track }) => added.push(track.id);
    old.becomeReady({ textTracks: [{ id: 't', kind: 'subtitles' }] });
    video.src = '/b';
    await events();
    old.becomeReady();
    old.playToEnd();
    old.listener.failed({ kind: 'network', message: 'The request was aborted' });
    const tracks = video.audioTracks.length + video.videoTracks.length + video.textTracks.length;
    return [await events(), added, tracks, video.readyState, video.networkState, video.error];
  });
  expect(result).toEqual(['', [], 0, 0, 2, null]);
});

test.each([
  ['before', false, 4],
  ['after', true, 3],
])('an error handler may set a new source at once, %s metadata', async (_, hasMetadata, code) => {
  const result = await run(async (hasMetadata) => {
    const { video, player } = await loading();
    if (hasMetadata) player.sendMetadata();
    let error;
    video.onerror = () => {
      error = [video.error.code, video.error.message];
      video.src = '/b';
    };
    player.listener.failed({ kind: 'decode', message: 'The cause' });
    await settle();
    players[1].becomeReady();
    return [error, player.destroyed, players[1].destroyed, video.error, video.readyState, video.audioTracks.length];
  }, hasMetadata);
  expect(result).toEqual([[code, 'The cause'], true, false, null, 4, 2]);
});

test('a download that completes after an unsupported format changes nothing', async () => {
  const result = await run(async () => {
    const { video, player, events } = await loading();
    player.listener.failed({ kind: 'unsupported', message: 'Not media' });
    player.listener.network('complete');
    return [await events(), video.networkState, video.error.code, await outcome(video.play())];
  });
  expect(result).toEqual(['error', 3, 4, 'NotSupportedError']);
});

test('a network failure after metadata ends a seek and keeps the metadata', async () => {
  const result = await run(async () => {
    const { video, player } = await ready();
    video.currentTime = 5;
    player.listener.failed({ kind: 'network', message: 'Reset' });
    return [video.error.code, video.seeking, video.networkState, video.duration];
  });
  expect(result).toEqual([2, false, 1, 10]);
});

test('sources are tried in order, by type and media, and then awaited', async () => {
  const result = await run(async () => {
    const video = document.createElement('any-video');
    const failed = [];
    const add = (name, properties) => {
      const source = Object.assign(document.createElement('source'), { src: `/${name}`, ...properties });
      source.onerror = () => failed.push(name);
      return video.appendChild(source);
    };
    add('type', { type: 'video/other' });
    add('media', { media: 'print' });
    const broken = add('broken', { type: 'video/known' });
    add('second');
    const promise = outcome(video.play());
    await settle();
    broken.remove();
    for (const index of [0, 1]) players[index].listener.failed({ kind: 'unsupported', message: 'Not media' });
    await settle();
    const waiting = [video.networkState, video.error];
    video.insertAdjacentHTML('beforeend', '<source src="/late">');
    await settle();
    players[2].becomeReady();
    const tried = players.map(({ request }) => new URL(request.source.url).pathname);
    return [failed, waiting, tried, await promise];
  });
  expect(result).toEqual([
    ['type', 'media', 'broken', 'second'],
    [3, null],
    ['/broken', '/second', '/late'],
    'resolved',
  ]);
});

test('srcObject wins over src, and crossOrigin reaches the player', async () => {
  const result = await run(async () => {
    const { video, player } = await loading({ crossOrigin: 'use-credentials' }, 'any-audio');
    const object = new Blob([]);
    video.srcObject = object;
    await settle();
    const { source, kind } = players[1].request;
    return [player.request.source.crossOrigin, source.object === object, kind, video.currentSrc];
  });
  expect(result).toEqual(['use-credentials', true, 'audio', '']);
});

test('preload="none" suspends until something asks for data', async () => {
  const result = await run(async () => {
    const after = async (action) => {
      const { video, events } = await loading({ preload: 'none' });
      const idle = [players.at(-1).preload, video.networkState];
      action(video);
      await events();
      return [...idle, players.at(-1).preload, video.networkState];
    };
    return [
      await after(() => {}),
      await after((video) => video.play()),
      await after((video) => video.load()),
      await after((video) => video.setAttribute('preload', '')),
      await after((video) => video.setAttribute('autoplay', '')),
    ].map(String);
  });
  expect(result).toEqual(['none,1,none,1', 'none,1,auto,2', 'none,1,metadata,2', 'none,1,auto,2', 'none,1,auto,2']);
});

test('progress is throttled, and three seconds without data is a stall', async () => {
  const page = await session.open();
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  await page.evaluate(async () => {
    Object.assign(window, await loading());
    for (let chunk = 0; chunk < 50; chunk++) player.listener.network('loading');
  });
  const after = (ms) => page.clock.runFor(ms).then(() => page.evaluate(() => events()));
  expect([await after(1), await after(2900), await after(200), await after(9000)]).toEqual([
    'progress',
    'progress',
    'stalled',
    '',
  ]);
});

test('a media fragment picks tracks, starts at its start and pauses once at its end', async () => {
  const result = await run(async () => {
    const { video, player } = await ready({ src: '/a#t=2,4&track=v2&track=Track%20a1' });
    player.finishSeek();
    await video.play();
    player.currentTime = 4.01;
    await once(video, 'pause');
    await video.play();
    await once(video, 'timeupdate');
    return [player.seeks[0].time, player.selections, video.paused];
  });
  expect(result).toEqual([2, [{ audio: ['a1'], video: 'v2', text: [] }], false]);
});

test('a currentTime set before metadata wins over the fragment', async () => {
  const seeks = await run(async () => (await ready({ src: '/a#t=2', currentTime: 7 })).player.seeks);
  expect(seeks).toEqual([{ time: 7, fast: false }]);
});

test("the page's load event waits for a loading element", async () => {
  const page = await session.open(`<any-video src="/a"></any-video><script>
    const order = [];
    onload = () => order.push('load');
    document.querySelector('any-video').onloadeddata = () => order.push('loadeddata');
    addEventListener('DOMContentLoaded', () => setTimeout(() => players[0].becomeReady(), 50));
  </script>`);
  expect(await page.evaluate(() => [order, frames.length, document.head.children.length])).toEqual([
    ['loadeddata', 'load'],
    0,
    2,
  ]);
});
