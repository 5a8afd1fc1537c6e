// What a Session gives back while it is paused, unseen or unheard, and how it resumes.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createRig, LENGTH } from './support/session-rig.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

async function loaded(kind = 'file', options = {}, settings = {}) {
  const rig = createRig(kind, options);
  Object.assign(rig.settings, settings);
  rig.session.announce();
  rig.receive(LENGTH);
  await rig.decode();
  rig.events.length = 0;
  return rig;
}
const decoded = ({ playout }) => ['audio', 'video'].filter((type) => playout.sources[type]);
const priorities = ({ decoders }) => [decoders.audio.priority, decoders.video.priority];
function evict(rig) {
  for (const decoder of Object.values(rig.decoders)) decoder.onevicted();
  rig.session.update();
}
function change(rig, settings) {
  Object.assign(rig.settings, settings);
  rig.session.settingsChanged();
}

test('a decoder matters as much as its track is about to be seen or heard', async () => {
  const rig = await loaded();
  expect(priorities(rig)).toEqual(['standby', 'standby']);
  rig.setVisible(false);
  expect(priorities(rig)).toEqual(['background', 'background']);
  rig.setPlaying(true);
  expect(priorities(rig)).toEqual(['realtime', 'background']);
  rig.setVisible(true);
  change(rig, { muted: true });
  expect(priorities(rig)).toEqual(['background', 'realtime']);
});

test('one that is about to autoplay does not queue, unless it is out of sight', async () => {
  const rig = createRig('file');
  rig.settings.autoplay = true;
  rig.session.announce();
  expect(priorities(rig)).toEqual(['realtime', 'realtime']);
  rig.setVisible(false);
  expect(priorities(rig)).toEqual(['background', 'background']);
  rig.setVisible(true);
  // The browser may refuse to autoplay.
  rig.receive(LENGTH);
  await rig.decode();
  expect(priorities(rig)).toEqual(['standby', 'standby']);
});

test('a paused session hibernates with no event, and plays on from its place once the picture is back', async () => {
  const rig = await loaded();
  rig.setPlaying(true);
  await rig.pass(2);
  rig.setPlaying(false);
  const place = rig.session.currentTime;
  evict(rig);
  expect([decoded(rig), rig.session.currentTime]).toEqual([[], place]);
  rig.setPlaying(true);
  expect([rig.readsFrom, rig.playout.running]).toEqual([{ audio: place, video: place }, false]);
  await rig.decode();
  expect([rig.playout.running, rig.events]).toEqual([true, []]);
});

test('it wakes as it comes into view', async () => {
  const rig = await loaded();
  rig.setVisible(false);
  evict(rig);
  expect(decoded(rig)).toEqual([]);
  rig.setVisible(true);
  expect([decoded(rig), rig.events]).toEqual([['audio', 'video'], []]);
});

test('it wakes for a seek', async () => {
  const rig = await loaded();
  evict(rig);
  rig.session.seek(5, false);
  await rig.settle();
  expect(rig.events).not.toContain('seeked');
  await rig.decode();
  expect([decoded(rig), rig.events.includes('seeked')]).toEqual([['audio', 'video'], true]);
});

test("a muted file's sound is decoded only while something taps it, and a stream's always", async () => {
  const rig = await loaded('file', {}, { muted: true });
  expect(decoded(rig)).toEqual(['video']);
  change(rig, { keepAudio: true });
  expect([decoded(rig), rig.events]).toEqual([['audio', 'video'], []]);
  expect(decoded(await loaded('media-source', {}, { muted: true }))).toEqual(['audio', 'video']);
});

test('muted sound that outlasts the pictures still decides when playback ends', async () => {
  const rig = await loaded('file', { ends: { audio: LENGTH, video: 3 } }, { muted: true });
  rig.setPlaying(true);
  await rig.pass(4);
  await rig.decode();
  await rig.pass(5);
  expect(rig.events).toEqual([]);
  await rig.pass(3);
  expect(rig.events).toEqual(['ended']);
});
