import fc from 'fast-check';
import { expect, test } from 'vitest';
import { useCore } from './support/use-core.js';

const session = useCore();

/** Runs in the page. Returns the rules that were broken. */
async function perform(steps) {
  const broken = new Set();
  const check = (holds, rule) => holds || broken.add(rule);
  const video = document.body.appendChild(document.createElement('any-video'));
  const firstPlayer = players.length;
  const current = () => Lib.viewOf(video).player;
  let unsettled = 0;
  let sinceLoad = [];
  let loads = 0;
  let reaction = null;
  const reload = (start) => {
    start();
    sinceLoad = [];
  };

  // Each report keeps to the Player contract, but old players go on reporting too.
  const report = (action) => (n) => {
    const player = (n % 4 && current()) || players.slice(firstPlayer).at(n % 2 ? 0 : -1);
    if (player) action(player, n);
  };
  const withMetadata = (action) => report((player, n) => player.metadata && action(player, n));
  const actions = {
    src: (n) => reload(() => (video.src = n ? `/${++loads}` : '')),
    load: () => reload(() => video.load()),
    play: () => {
      unsettled++;
      outcome(video.play()).then(() => unsettled--);
    },
    pause: () => video.pause(),
    seek: (n) => (video.currentTime = n * 1.5 - 1),
    rate: (n) => (video.playbackRate = n / 2),
    loop: (n) => (video.loop = n > 4),
    autoplay: (n) => (video.autoplay = n > 2),
    move: (n) => (n > 4 ? video.remove() : document.body.append(video)),
    audio: (n) => video.audioTracks.length && Reflect.set(video.audioTracks[n % 2], 'enabled', n > 4),
    video: (n) => video.videoTracks.length && Reflect.set(video.videoTracks[n % 2], 'selected', n > 2),
    ready: report((player) => player.metadata || player.becomeReady()),
    metadata: report((player) => player.metadata || player.sendMetadata()),
    network: report((player, n) =>
      player.listener.network(['loading', 'waiting', 'idle', 'complete'][n >> 1] ?? 'idle'),
    ),
    readiness: withMetadata((player, n) => player.listener.readiness(['current', 'future', 'enough'][n % 3])),
    advance: withMetadata((player) => {
      if (player.playing && !player.seeking) player.currentTime += (10 - player.currentTime) / 4;
    }),
    seeked: withMetadata((player) => player.seeking && player.finishSeek()),
    end: withMetadata((player) => player.playing && !player.seeking && player.playToEnd()),
    fail: report((player, n) => n > 5 && player.listener.failed({ kind: 'decode', message: 'Bad' })),
  };

  const checkState = () => {
    const { readyState, networkState, duration, currentTime, videoTracks } = video;
    const hasMetadata = readyState > 0;
    check(hasMetadata === !Number.isNaN(duration), 'there is a duration exactly when there is metadata');
    check(hasMetadata === videoTracks.length > 0, 'there are tracks exactly when there is metadata');
    check(!hasMetadata || networkState === 1 || networkState === 2, 'metadata implies a source');
    check(!hasMetadata || (currentTime >= 0 && currentTime <= duration), 'the position is on the timeline');
    check(!video.seeking || (hasMetadata && current().seeking), 'a seek is one that the player is making');
    check(!video.ended || currentTime === duration, 'it ends at the duration');
    check([...videoTracks].filter((track) => track.selected).length <= 1, 'one video track at most is selected');
    const alive = players.slice(firstPlayer).filter((player) => !player.destroyed);
    check(
      alive.every((player) => player === current()),
      'old players are destroyed',
    );
    const shouldPlay = !video.paused && video.playbackRate > 0;
    check(!current() || video.error || current().playing === shouldPlay, 'the player plays when the element does');
  };

  record(video, (type) => {
    const seen = (other) => sinceLoad.includes(other);
    const onceOnly = /^(abort|emptied|loadstart|loadedmetadata|loadeddata|error)$/.test(type);
    check(!onceOnly || !seen(type), `${type} fires once a load`);
    if (/^(progress|suspend|error|durationchange)$/.test(type)) check(seen('loadstart'), `${type} follows loadstart`);
    if (/^(loadeddata|canplay|canplaythrough|playing|seeking|seeked|ended)$/.test(type))
      check(seen('loadedmetadata') && video.readyState > 0, `${type} follows this load's metadata`);
    if (type === 'seeked') check(seen('seeking'), 'seeked follows seeking');
    if (type === 'error') check(video.error, 'error has a MediaError');
    if (type === 'play' || type === 'pause') {
      const last = sinceLoad.findLast((other) => other === 'play' || other === 'pause') ?? 'pause';
      check(last !== type, 'play and pause alternate');
    }
    sinceLoad.push(type);
    checkState();
    const react = reaction;
    reaction = null;
    react?.();
  });

  actions.src(1);
  await null;
  for (const [name, n, then] of steps) {
    if (then === 'in the next handler') reaction = () => actions[name](n);
    else actions[name](n);
    checkState();
    if (then === 'microtask') await null;
    if (then === 'task') await new Promise((resolve) => scheduler.postTask(resolve));
    if (then === 'settle') await settle();
  }

  // Once the player has done all that it was asked to, nothing may still be waiting.
  reaction = null;
  await settle();
  const player = current();
  if (player && !video.error) {
    if (!player.metadata) player.sendMetadata();
    player.listener.readiness('enough');
    while (player.seeking) player.finishSeek();
    await settle();
    const { audio, video: selected } = player.selections.at(-1);
    const enabled = [...video.audioTracks].filter((track) => track.enabled).map(({ id }) => id);
    check(`${audio}` === `${enabled}`, 'the player has the enabled audio tracks');
    check(
      selected === (video.videoTracks[video.videoTracks.selectedIndex]?.id ?? null),
      'the player has the video track',
    );
  }
  check(unsettled === 0, 'every play promise settles');
  check(!video.seeking, 'every seek ends');
  video.removeAttribute('src');
  actions.load();
  video.remove();
  return [...broken];
}

test('random commands and reports leave no promise pending, fire no stale event, and keep the state valid', async () => {
  const page = await session.open();
  const command = fc.constantFrom(
    ...'src load play play pause seek seek rate loop autoplay move audio video'.split(' '),
  );
  const report = fc.constantFrom(...'ready ready metadata network readiness advance seeked seeked end fail'.split(' '));
  const step = fc.oneof(
    fc.tuple(command, fc.nat(9), fc.constantFrom('go on', 'microtask', 'task', 'settle', 'in the next handler')),
    fc.tuple(report, fc.nat(9), fc.constantFrom('go on', 'microtask', 'task', 'settle')),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 40, size: 'max' }), async (steps) => {
      expect(await page.evaluate(perform, steps)).toEqual([]);
    }),
    { seed: 7, numRuns: 500 },
  );
});
