// https://html.spec.whatwg.org/#list-of-pending-play-promises
// A task that the load algorithm cancels still settles the promises that it took.
import type { MediaState } from '../element/media-state';
import { fire } from '../element/task-queue';

export interface PlayPromise {
  resolve(): void;
  reject(error: DOMException): void;
}

export function takePlayPromises(media: MediaState): PlayPromise[] {
  return media.playPromises.splice(0);
}

export function rejectPlayPromises(promises: PlayPromise[], name: string, message: string): void {
  for (const promise of promises) promise.reject(new DOMException(message, name));
}

function queueSettling(media: MediaState, events: string[], settle: () => void): void {
  // A task for each event, so that a load() from one handler cancels the events after it.
  for (const type of events.slice(0, -1)) media.queueEvent(type);
  media.tasks.queue(() => {
    for (const type of events.slice(-1)) fire(media.element, type);
    settle();
  }, settle);
}

export function queueResolution(media: MediaState, events: string[]): void {
  const promises = takePlayPromises(media);
  queueSettling(media, events, () => {
    for (const promise of promises) promise.resolve();
  });
}

export function queueRejection(media: MediaState, events: string[], name: string, message: string): void {
  const promises = takePlayPromises(media);
  queueSettling(media, events, () => rejectPlayPromises(promises, name, message));
}

export function notifyAboutPlaying(media: MediaState): void {
  queueResolution(media, ['playing']);
}
