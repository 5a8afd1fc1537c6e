import { expect, test } from 'vitest';
import { useCore } from './support/use-core.js';

const vtt = (text) => `WEBVTT\n\n00:01.000 --> 00:02.000\n${text}`;
const heldResponses = [];
const session = useCore({
  routes: {
    '/one.vtt': (_, response) => response.end(vtt('One')),
    '/two.vtt': (_, response) => response.end(vtt('Two')),
    '/junk.vtt': (_, response) => response.end('Junk'),
    '/huge.vtt': (_, response) => response.end(vtt(' '.repeat(33 * 2 ** 20))),
    '/held.vtt': (_, response) => heldResponses.push(response),
  },
});
const { run } = session;

test('audio and video tracks are listed and announced, with the default on', async () => {
  const result = await run(async () => {
    const { video, player } = await loading();
    const added = [];
    video.audioTracks.onaddtrack = video.videoTracks.onaddtrack = ({ track }) => added.push(track.id);
    player.becomeReady();
    await settle();
    const { id, kind, label, language, enabled } = video.audioTracks[1];
    return [added, [id, kind, label, language, enabled], video.videoTracks.selectedIndex, player.selections];
  });
  expect(result).toEqual([
    ['a1', 'a2', 'v1', 'v2'],
    ['a2', 'main', 'Track a2', 'en', true],
    0,
    [{ audio: ['a2'], video: 'v1', text: [] }],
  ]);
});

test('tracks that turn up later are announced, and only the first of a type is turned on', async () => {
  const result = await run(async () => {
    const { video, player } = await loading();
    player.becomeReady({ audioTracks: [] });
    await settle();
    const added = [];
    video.audioTracks.onaddtrack = video.textTracks.onaddtrack = ({ track }) => added.push(track.id);
    const track = (id) => ({ id, kind: 'subtitles', label: '', language: '', isDefault: id !== 't1' });
    for (const number of [1, 2]) {
      player.listener.tracksAdded({
        audioTracks: [track(`a${number}`)],
        videoTracks: [],
        textTracks: [track(`t${number}`)],
      });
      await settle();
    }
    return [added, video.audioTracks.length, video.textTracks.length, player.selections.slice(1)];
  });
  expect(result).toEqual([
    ['a1', 't1', 'a2', 't2'],
    2,
    2,
    [
      { audio: ['a1'], video: 'v1', text: [] },
      { audio: ['a1'], video: 'v1', text: ['t2'] },
    ],
  ]);
});

test('a switch during a seek never leaves the player without a track, nor ends the seek', async () => {
  const result = await run(async () => {
    const { video, player, events } = await ready();
    let changes = 0;
    video.videoTracks.onchange = () => changes++;
    video.currentTime = 5;
    video.videoTracks[0].selected = false;
    video.videoTracks[1].selected = true;
    video.audioTracks[1].enabled = false;
    video.audioTracks.getTrackById('a1').enabled = true;
    return [await events(), video.seeking, player.selections.slice(1), changes];
  });
  expect(result).toEqual(['seeking', true, [{ audio: ['a1'], video: 'v2', text: [] }], 2]);
});

test('an audio element selects no video', async () => {
  const selections = await run(async () => {
    const { player } = await loading({}, 'any-audio');
    player.becomeReady();
    return player.selections;
  });
  expect(selections).toEqual([{ audio: ['a2'], video: null, text: [] }]);
});

test("the resource's text tracks come last, are selected by their mode, and go with the resource", async () => {
  const result = await run(async () => {
    const textTracks = [true, true].map((isDefault, i) => ({ id: `t${i}`, kind: 'subtitles', isDefault }));
    const { video, player } = await ready({}, { textTracks });
    video.addTextTrack('metadata');
    const modes = [...video.textTracks].map(({ id, mode }) => `${id} ${mode}`);
    video.textTracks[2].mode = 'hidden';
    await settle();
    player.listener.cues('t1', [new VTTCue(0, 1, 'Inside')]);
    const { text } = video.textTracks[2].cues[0];
    video.load();
    return [modes, player.selections.map((selection) => selection.text), text, video.textTracks.length];
  });
  expect(result).toEqual([[' hidden', 't0 showing', 't1 disabled'], [['t0'], ['t0', 't1']], 'Inside', 1]);
});

test('a <track> keeps its TextTrack, loads when enabled, and reloads for a new src', async () => {
  const result = await run(async () => {
    const video = document.createElement('any-video');
    const element = Object.assign(document.createElement('track'), { src: '/one.vtt', label: 'Label' });
    const { track } = element;
    video.append(element);
    await settle();
    const seen = [video.textTracks[0] === track, track.label, element.readyState];
    for (const src of ['/one.vtt', '/two.vtt']) {
      element.src = src;
      track.mode = 'showing';
      await once(element, 'load');
      seen.push(element.readyState, ...[...track.cues].map((cue) => cue.track === track && cue.text));
    }
    return seen;
  });
  expect(result).toEqual([true, 'Label', 0, 2, 'One', 2, 'Two']);
});

test('a <track> can move to another element, ours or native', async () => {
  const result = await run(async () => {
    const [first, second, native] = ['any-video', 'any-video', 'video'].map((tag) => document.createElement(tag));
    const element = Object.assign(document.createElement('track'), { src: '/one.vtt', default: true });
    first.append(element);
    await once(element, 'load');
    second.append(element);
    const moved = [first.textTracks.length, second.textTracks[0].cues.length, element.readyState];
    native.append(element);
    await once(element, 'load');
    return [moved, second.textTracks.length, native.textTracks[0].mode, native.textTracks[0].cues.length];
  });
  expect(result).toEqual([[0, 1, 2], 0, 'showing', 1]);
});

test.each([
  ['/missing.vtt', 'HTTP status 404'],
  ['/junk.vtt', 'not a known subtitle format'],
  ['/huge.vtt', 'larger than 32 MiB'],
])('%s fails with its cause, and does not hold playback', async (src, cause) => {
  const result = await run(async (src) => {
    let warning;
    console.warn = (text) => (warning = text);
    const { video, player } = await loading();
    const element = video.appendChild(Object.assign(document.createElement('track'), { src, default: true }));
    player.becomeReady();
    await Promise.all([once(element, 'error'), video.play()]);
    return [element.readyState, warning];
  }, src);
  expect(result).toEqual([3, expect.stringContaining(cause)]);
});

test('playback waits for an enabled <track>', async () => {
  const page = await session.open();
  await page.evaluate(async () => {
    Object.assign(window, await ready({ innerHTML: '<track default src="/held.vtt">' }));
    window.playing = video.play();
  });
  await expect.poll(() => heldResponses.length).toBe(1);
  expect(await page.evaluate(() => [video.readyState, player.playing])).toEqual([2, false]);
  heldResponses[0].end(vtt('Held'));
  expect(await page.evaluate(() => playing.then(() => [video.readyState, player.playing]))).toEqual([4, true]);
});

test('cues are in cue order, and follow edits', async () => {
  const orders = await run(() => {
    const track = document.createElement('any-video').addTextTrack('captions');
    const cues = [new VTTCue(2, 3, 'a'), new VTTCue(1, 2, 'b'), new VTTCue(1, 5, 'c'), new VTTCue(1, 2, 'd')];
    const order = () => Array.from(track.cues, ({ text }) => text).join('');
    for (const cue of cues) track.addCue(cue);
    const before = order();
    cues[0].startTime = 0;
    track.removeCue(cues[1]);
    return [before, order(), cues[1].track];
  });
  expect(orders).toEqual(['cbda', 'acd', null]);
});

test('playing over cues fires their events in order, seeking over them does not, and pauseOnExit pauses', async () => {
  const result = await run(async () => {
    const { video, player } = await ready();
    const track = video.addTextTrack('metadata');
    const log = [];
    for (const [id, start, end] of [
      ['long', 1, 5],
      ['short', 2, 2.01],
      ['empty', 2.5, 2.5],
      ['skipped', 6, 7],
      ['last', 8, 9],
    ]) {
      const cue = Object.assign(new VTTCue(start, end, ''), { pauseOnExit: start === 1 || start === 8 });
      cue.onenter = cue.onexit = ({ type }) => log.push(`${type} ${id}`);
      track.addCue(cue);
    }
    const step = async (move) => {
      move();
      await once(track, 'cuechange');
      return [log.splice(0).join(), track.activeCues.length, video.paused];
    };
    await video.play();
    return [
      await step(() => (player.currentTime = 3)),
      await step(() => {
        video.currentTime = 8.5;
        player.finishSeek();
      }),
      await step(() => (player.currentTime = 9.1)),
    ];
  });
  expect(result).toEqual([
    ['enter long,enter short,exit short,enter empty,exit empty', 1, false],
    ['exit long,enter last', 1, false],
    ['exit last', 0, true],
  ]);
});

test('editing an active cue updates the active cues at once, and tells the view', async () => {
  const result = await run(async () => {
    const { video, player } = await ready();
    const track = video.addTextTrack('captions');
    const cue = new VTTCue(0, 9, 'Old');
    video.currentTime = 5;
    player.finishSeek();
    track.addCue(cue);
    const counts = [track.activeCues.length];
    await settle();
    const changes = [];
    Lib.viewOf(video).watch(({ type }) => changes.push(type));
    cue.text = 'New';
    await settle();
    const heard = [...changes];
    cue.endTime = 4;
    return [...counts, heard, track.activeCues.length];
  });
  expect(result).toEqual([1, ['cues'], 0]);
});
