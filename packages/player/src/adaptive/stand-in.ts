import type { Ranges } from '@anyvideo/core';
import { START_ALLOWANCE } from '@anyvideo/media-source';

const MIRRORED = ['readyState', 'paused', 'ended', 'seeking', 'duration', 'playbackRate', 'videoWidth', 'videoHeight'];
const EVENTS =
  'loadeddata canplay canplaythrough play playing pause waiting seeking seeked timeupdate ratechange resize ended';

/**
 * Makes the <video> that the streaming library is given. A library sets its element's `src`, rate and text tracks, and
 * on the page's element that would end the very load that it serves. This one is empty and outside the document. It
 * mirrors the state and the events of the page's element, and passes on nothing but seeks.
 */
export function createStandIn(
  request: { readonly element: HTMLElement | undefined },
  buffered: () => Ranges,
  signal: AbortSignal,
): HTMLVideoElement {
  const standIn = document.createElement('video');
  // The element is looked up each time, so that it can be garbage-collected.
  const element = () => request.element as HTMLVideoElement | undefined;
  const define = (name: string, get: () => unknown, set: (value: never) => void = () => {}) =>
    Object.defineProperty(standIn, name, { get, set });
  const fire = (type: string) => standIn.dispatchEvent(new Event(type));

  for (const name of MIRRORED) define(name, () => Reflect.get(element() ?? {}, name));
  for (const type of EVENTS.split(' ')) element()?.addEventListener(type, () => fire(type), { signal });
  define('src', () => '');
  define('buffered', () => {
    // The element plays from 0 a stream that begins a little later, so the library must see no gap to seek across.
    const ranges = buffered().map(([start, end], index) => [!index && start <= START_ALLOWANCE ? 0 : start, end]);
    return { length: ranges.length, start: (n: number) => ranges[n]?.[0], end: (n: number) => ranges[n]?.[1] };
  });
  Object.assign(standIn, {
    load() {},
    pause() {},
    async play() {},
    getVideoPlaybackQuality: () => element()?.getVideoPlaybackQuality?.() ?? {},
  });

  /** Until the metadata has been announced: where the library would start, such as at the live edge. */
  let proposedStart: number | undefined = 0;
  const seek = (time: number) => {
    const target = element();
    if (proposedStart !== undefined) proposedStart = time;
    else if (target) target.currentTime = time;
  };
  define('currentTime', () => proposedStart ?? element()?.currentTime ?? 0, seek);

  const start = () => {
    fire('loadedmetadata');
    const time = proposedStart;
    // The library follows the page's seeks only once it has seen its own first one begin.
    if (time) fire('seeking');
    proposedStart = undefined;
    // A position that the page has chosen, by `currentTime` or by #t= in the URL, goes before the library's.
    if (time && !element()?.seeking && !element()?.currentTime) seek(time);
  };
  element()?.addEventListener('loadedmetadata', start, { signal, once: true });
  return standIn;
}
