// The script of the core's test pages: the elements over a FakePlayer, and helpers as globals.
import * as core from '../../src/index.ts';
import { FakePlayer } from './fake-player.js';

export * from '../../src/index.ts';

const EVENTS = `loadstart progress suspend abort error emptied stalled loadedmetadata loadeddata canplay canplaythrough
  playing waiting seeking seeked ended durationchange timeupdate play pause ratechange resize volumechange`.split(
  /\s+/,
);

const players = [];

core.setPlatform({
  canPlayType: (type) => (type.startsWith('video/known') ? 'maybe' : ''),
  createPlayer(request, listener) {
    players.push(new FakePlayer(request, listener));
    return players.at(-1);
  },
});
customElements.define('any-video', core.AnyVideoElement);
customElements.define('any-audio', core.AnyAudioElement);

/** Resolves once the tasks that are queued, and a few generations of those that they queue, have run. */
async function settle() {
  const marker = document.createElement('any-audio');
  for (let round = 0; round < 3; round++) {
    marker.muted = !marker.muted;
    await once(marker, 'volumechange');
  }
}

/** Logs an element's events. The function returned settles, and gives those since its last call as one string. */
function record(element, onEvent) {
  const log = [];
  for (const type of EVENTS) {
    element.addEventListener(type, () => {
      log.push(type);
      onEvent?.(type);
    });
  }
  return async () => {
    await settle();
    return log.splice(0).join(' ');
  };
}

/** An element in the page that has chosen its source, with its player. */
async function loading(properties, name = 'any-video') {
  const video = document.body.appendChild(Object.assign(document.createElement(name), { src: '/a', ...properties }));
  const events = record(video);
  await events();
  return { video, player: players.at(-1), events };
}

/** The same, once it can play through. */
async function ready(properties, metadata) {
  const result = await loading(properties);
  result.player.becomeReady(metadata);
  await result.events();
  return result;
}

const outcome = (promise) =>
  promise.then(
    () => 'resolved',
    (error) => error.name,
  );

function thrown(action) {
  try {
    action();
  } catch (error) {
    return error.name;
  }
}

const pairs = (ranges) => Array.from({ length: ranges.length }, (_, i) => [ranges.start(i), ranges.end(i)]);

Object.assign(window, { players, settle, record, loading, ready, outcome, thrown, pairs });
