import { expect, test } from 'vitest';
import { useCore } from './support/use-core.js';

const { run } = useCore();

test('play() before there is data waits, and resolves after playing', async () => {
  const result = await run(async () => {
    const { video, player, events } = await loading();
    const promise = outcome(video.play());
    const before = await events();
    player.becomeReady();
    return [before, await events(), await promise, player.playing, player.preload];
  });
  expect(result).toEqual([
    'play waiting',
    'durationchange resize loadedmetadata loadeddata canplay playing canplaythrough progress suspend',
    'resolved',
    true,
    'auto',
  ]);
});

test('every way of giving up settles the play promise', async () => {
  const result = await run(async () => {
    const after = async (action) => {
      const { video, player } = await loading();
      const promise = outcome(video.play());
      action(video, player);
      return promise;
    };
    return [
      await after((video) => video.pause()),
      await after((video) => video.load()),
      await after((video) => video.remove()),
      await after((_, player) => player.listener.failed({ kind: 'network', message: 'gone' })),
      await after((_, player) => {
        player.sendMetadata();
        player.listener.failed({ kind: 'decode', message: 'bad' });
      }),
      await after((video, player) => {
        player.becomeReady();
        video.load();
      }),
    ];
  });
  expect(result).toEqual([
    'AbortError',
    'AbortError',
    'AbortError',
    'NotSupportedError',
    'NotSupportedError',
    'resolved',
  ]);
});

test('autoplay starts once, however often enough data is reported', async () => {
  const result = await run(async () => {
    const { video, player, events } = await loading({ autoplay: true });
    player.becomeReady();
    player.listener.readiness('enough');
    const start = (await events()).split(' ').filter((type) => type.startsWith('play'));
    video.pause();
    player.listener.readiness('current');
    player.listener.readiness('enough');
    return [start, await events(), video.paused];
  });
  expect(result).toEqual([['play', 'playing'], 'timeupdate pause canplay canplaythrough', true]);
});

test('running dry fires waiting, and data brings playing back', async () => {
  const result = await run(async () => {
    const { video, player, events } = await ready();
    await video.play();
    player.listener.readiness('current');
    const dry = await events();
    player.listener.readiness('future');
    return [dry, await events()];
  });
  expect(result[0]).toMatch(/^play playing (timeupdate )+waiting$/);
  expect(result[1]).toMatch(/^canplay playing/);
});

test('the end pauses, and play() starts again even if loop was set after it', async () => {
  const result = await run(async () => {
    const { video, player, events } = await ready();
    await video.play();
    player.playToEnd();
    const end = [await events(), video.ended, video.paused, video.currentTime];
    video.loop = true;
    video.play();
    return [...end, player.seeks, video.currentTime, player.playing];
  });
  expect(result).toEqual(['play playing timeupdate pause ended', true, true, 10, [{ time: 0, fast: false }], 0, true]);
});

test('a loop seeks back without ending, and keeps what was played', async () => {
  const result = await run(async () => {
    const { video, player, events } = await ready({ loop: true });
    await video.play();
    player.playToEnd();
    const log = await events();
    player.finishSeek();
    return [log, video.paused, video.ended, pairs(video.played)];
  });
  expect(result).toEqual(['play playing seeking', false, false, [[0, 10]]]);
});

test("a player's own wrap looks like a seek, and a seek or an end that comes during it is not lost", async () => {
  const result = await run(async () => {
    const { video, player, events } = await ready({ loop: true });
    await video.play();
    await events();
    player.listener.wrapped();
    const wrap = [await events(), [...player.seeks], video.seeking, pairs(video.played)];

    video.addEventListener('seeking', () => (video.currentTime = 4), { once: true });
    player.listener.wrapped();
    const seek = [await events(), video.seeking, video.currentTime];
    player.finishSeek();
    await events();

    player.listener.wrapped();
    video.loop = false;
    player.playToEnd();
    await once(video, 'ended');
    return { wrap, seek, ended: video.ended };
  });
  expect(result).toEqual({
    wrap: ['seeking waiting timeupdate seeked canplay playing canplaythrough', [], false, [[0, 10]]],
    seek: ['seeking waiting seeking', true, 4],
    ended: true,
  });
});

test('what cannot seek ends even with loop, and ends again on play()', async () => {
  const log = await run(async () => {
    const { video, player, events } = await ready({ loop: true });
    player.seekable = [];
    await video.play();
    player.playToEnd();
    const first = await events();
    await video.play();
    return [first, await events()];
  });
  expect(log).toEqual(Array(2).fill('play playing timeupdate pause ended'));
});

test('a play() from before there was a source loads it, and runs the cues', async () => {
  const result = await run(async () => {
    const video = Object.assign(document.createElement('any-video'), { preload: 'none' });
    const track = video.addTextTrack('captions');
    track.addCue(new VTTCue(0, 1, 'Text'));
    const playing = video.play();
    await settle();
    video.src = '/a';
    await settle();
    players[0].becomeReady();
    await playing;
    return [players[0].preload, track.activeCues.length];
  });
  expect(result).toEqual(['auto', 1]);
});

test('played holds the stretches between seeks', async () => {
  const played = await run(async () => {
    const { video, player } = await ready();
    await video.play();
    for (const [from, to] of [
      [6, 8],
      [1, 2],
      [7, 9],
    ]) {
      video.currentTime = from;
      player.finishSeek();
      player.currentTime = to;
    }
    return pairs(video.played);
  });
  expect(played).toEqual([
    [1, 2],
    [6, 9],
  ]);
});

test('a newer seek supersedes an older one, and targets are clamped to what is seekable', async () => {
  const result = await run(async () => {
    const { video, player, events } = await ready();
    player.seekable = [
      [1, 4],
      [8, 10],
    ];
    const targets = [-5, 5, 7, 99, 3].map((time) => {
      video.currentTime = time;
      return video.currentTime;
    });
    player.finishSeek();
    return [targets, await events(), video.seeking];
  });
  expect(result).toEqual([[1, 4, 8, 10, 3], `${'seeking '.repeat(5)}timeupdate seeked`, false]);
});

test('pause() during a seek leaves its target alone', async () => {
  const result = await run(async () => {
    const { video, player } = await ready();
    await video.play();
    player.currentTime = 2;
    video.currentTime += 5;
    player.currentTime = 2.1;
    video.pause();
    await settle();
    return [video.currentTime, video.seeking, player.seeks.length];
  });
  expect(result).toEqual([7, true, 1]);
});

test('fastSeek reports where it landed', async () => {
  const result = await run(async () => {
    const { video, player } = await ready();
    video.fastSeek(5);
    player.currentTime = 4;
    player.finishSeek();
    return [player.seeks, video.currentTime, video.played.length];
  });
  expect(result).toEqual([[{ time: 5, fast: true }], 4, 0]);
});

test('currentTime stands still while a script runs', async () => {
  const result = await run(async () => {
    const { video, player } = await ready();
    const first = video.currentTime;
    player.currentTime = 3;
    const second = video.currentTime;
    await settle();
    return [first, second, video.currentTime];
  });
  expect(result).toEqual([0, 0, 3]);
});

test('a duration that shrinks below the position seeks to the new end', async () => {
  const result = await run(async () => {
    const { video, player, events } = await ready();
    player.currentTime = 9;
    player.listener.durationChanged(6.25);
    return [await events(), video.duration, video.currentTime];
  });
  expect(result).toEqual(['durationchange seeking', 6.25, 6.25]);
});

test('a negative rate that was set before the metadata reaches only a player that can play backwards', async () => {
  const result = await run(async () => {
    const { video } = await ready();
    const results = [];
    for (const canPlayBackwards of [false, true]) {
      Object.assign(video, { defaultPlaybackRate: -2, src: `/${canPlayBackwards}` });
      await settle();
      const player = Object.assign(players.at(-1), { canPlayBackwards, rate: 1 });
      player.becomeReady();
      await video.play();
      results.push([player.rate, player.playing]);
    }
    return results;
  });
  expect(result).toEqual([
    [1, false],
    [-2, true],
  ]);
});

test('rates from 1/16 to 16 reach the player, 0 holds it, and others throw', async () => {
  const result = await run(async () => {
    const { video, player } = await ready();
    await video.play();
    const set = (playbackRate) => thrown(() => Object.assign(video, { playbackRate })) ?? [player.rate, player.playing];
    const results = [1 / 16, 16, 0, 0.05, 17, -1, Number.NaN, 2].map(set);
    Object.assign(video, { defaultPlaybackRate: 3, preservesPitch: false, src: '/b' });
    await settle();
    return [...results, [video.playbackRate, players.at(-1).rate, players.at(-1).preservesPitch]];
  });
  const refused = 'NotSupportedError';
  expect(result).toEqual([
    [1 / 16, true],
    [16, true],
    [16, false],
    refused,
    refused,
    refused,
    'TypeError',
    [2, true],
    [3, 3, false],
  ]);
});

test('volume and muted reach the player', async () => {
  const result = await run(async () => {
    const { video, player, events } = await ready();
    const volumes = [{ volume: 0.5 }, { muted: true }, { muted: true }, { muted: false }].map((change) => {
      Object.assign(video, change);
      return player.volume;
    });
    return [volumes, await events(), thrown(() => Object.assign(video, { volume: 2 }))];
  });
  expect(result).toEqual([[0.5, 0, 0, 0.5], 'volumechange volumechange volumechange', 'IndexSizeError']);
});

test('it pauses when removed from the document, but not when moved', async () => {
  const result = await run(async () => {
    const { video } = await ready();
    await video.play();
    document.body.appendChild(document.createElement('div')).append(video);
    await settle();
    const moved = video.paused;
    video.remove();
    await settle();
    return [moved, video.paused];
  });
  expect(result).toEqual([false, true]);
});

test('frame callbacks run once for the newest frame, before animation frame callbacks', async () => {
  const result = await run(async () => {
    const { video, player } = await ready();
    const calls = [];
    video.cancelVideoFrameCallback(video.requestVideoFrameCallback(() => calls.push('cancelled')));
    const sameFrame = new Promise((resolve) =>
      video.requestVideoFrameCallback((now, { mediaTime, presentedFrames }) => {
        calls.push([mediaTime, presentedFrames]);
        requestAnimationFrame((time) => resolve(time - now));
      }),
    );
    for (const mediaTime of [0.04, 0.08]) player.listener.framePresented({ mediaTime, width: 2, height: 2 });
    return [await sameFrame, calls];
  });
  expect(result).toEqual([0, [[0.08, 2]]]);
});
