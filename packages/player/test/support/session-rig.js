// A Session between a scripted feed, decoders and playout. Nothing happens until a test makes it happen.
import { vi } from 'vitest';
import { RULES } from '../../src/rules';
import { Session } from '../../src/session/session';

export const LENGTH = 10;
export const KEY_FRAME_INTERVAL = 2;
const TRACKS = [
  { id: 0, type: 'video', isDefault: true, displayWidth: 16, displayHeight: 9 },
  { id: 1, type: 'audio', isDefault: true },
];

function fakePlayout() {
  const playout = {
    currentTime: 0,
    running: false,
    audioSupply: 'done',
    videoSupply: 'done',
    sources: { audio: null, video: null },
    set(type, source) {
      playout.sources[type] = source;
      playout[`${type}Supply`] = source ? 'empty' : 'done';
    },
    moveTo(time) {
      playout.currentTime = time;
      for (const type of ['audio', 'video']) playout.set(type, null);
    },
    setAudio: (source) => playout.set('audio', source),
    setVideo: (source) => playout.set('video', source),
    setRunning: (running) => Object.assign(playout, { running }),
    setRate() {},
    endAt() {},
  };
  return playout;
}

/**
 * `duration` is what the feed states, and `ends` where each track really ends. `rig.events` lists the listener's calls,
 * and `rig.onEvent` runs inside each. Needs fake timers.
 */
export function createRig(kind, { duration = LENGTH, ends = { audio: LENGTH, video: LENGTH } } = {}) {
  const playout = fakePlayout();
  const settings = { playing: false, rate: 1, preservesPitch: true, keepVideo: false };
  const status = { duration, buffered: [], seekable: [[0, duration]], network: 'loading' };
  const searches = [];
  const rig = { playout, settings, status, readsFrom: {}, decoders: {}, events: [], onEvent() {} };
  let received = 0;
  let statusChanged;

  async function* findKeyFrame(time) {
    await new Promise((resolve) => searches.push(resolve));
    yield { time: time - (time % KEY_FRAME_INTERVAL), close() {} };
  }
  const feed = {
    status,
    setReadAhead: (enabled, postponed) => Object.assign(rig, { readsAhead: enabled && !postponed }),
    watch(onStatus) {
      statusChanged = onStatus;
      return () => {};
    },
  };
  const media = {
    feed,
    info: { duration, tracks: TRACKS },
    acquire: (track) =>
      (rig.decoders[track.type] = {
        track,
        setPriority(priority) {
          this.priority = priority;
        },
        stop() {},
        free() {},
        read({ start, fromKeyFrame }) {
          rig.readsFrom[track.type] = start;
          return fromKeyFrame ? findKeyFrame(start) : [];
        },
      }),
    release() {},
    close() {},
  };
  const report = (name) => (value) => {
    const event = name === 'readiness' ? value : name === 'durationChanged' ? `duration ${value}` : name;
    rig.events.push(event);
    rig.onEvent(event);
  };
  const listener = {
    ...Object.fromEntries(['readiness', 'seeked', 'ended', 'durationChanged'].map((name) => [name, report(name)])),
    network() {},
    metadata: () => session.select({ audio: ['1'], video: '0', text: [] }),
  };
  const session = new Session(media, RULES[kind], playout, settings, listener, {
    createSink: () => ({ pinFullSize() {} }),
    show() {},
    watchVisibility(onChange) {
      rig.setVisible = onChange;
      return () => {};
    },
    openText: () => ({ tracks: [], select() {}, moved() {}, close() {} }),
  });
  const playing = () => Object.keys(ends).filter((type) => playout.sources[type]);
  const settle = () => vi.advanceTimersByTimeAsync(0);

  return Object.assign(rig, {
    session,
    settle,
    setPlaying(playing) {
      settings.playing = playing;
      session.settingsChanged();
    },

    /** The media arrives from its start, up to `time`. */
    receive(time, { complete = time >= LENGTH } = {}) {
      received = Math.max(received, Math.min(time, LENGTH));
      Object.assign(status, { buffered: [[0, received]], network: complete ? 'complete' : 'loading' });
      statusChanged();
    },

    /** The decoders catch up with the position, as far as its data has arrived. */
    async decode() {
      await settle();
      for (const found of searches.splice(0)) found();
      await settle();
      for (const type of playing()) {
        if (playout.currentTime < Math.min(received, ends[type])) playout[`${type}Supply`] = 'ready';
        else if (status.network === 'complete') playout[`${type}Supply`] = 'done';
      }
      session.update();
      await settle();
    },

    /** Wall time passes. As in a real playout, the clock waits for sound and stops at the end of its sources. */
    async pass(seconds) {
      for (let step = 0; step < seconds * 10; step++) {
        const types = playing();
        const end = types.length ? Math.max(...types.map((type) => ends[type])) : Infinity;
        const limit = playout.sources.audio && status.network !== 'complete' ? received : end;
        if (playout.running && playout.audioSupply !== 'empty') {
          playout.currentTime = Math.max(playout.currentTime, Math.min(playout.currentTime + 0.1, limit));
          for (const type of playout.currentTime >= limit ? types : [])
            playout[`${type}Supply`] = status.network === 'complete' ? 'done' : 'dry';
          const hasEnded = playout.currentTime >= end && status.network === 'complete';
          if (hasEnded) session.state.sourcesEnded();
          else if (playout.currentTime >= limit) session.update();
        }
        await vi.advanceTimersByTimeAsync(100);
      }
    },
  });
}
