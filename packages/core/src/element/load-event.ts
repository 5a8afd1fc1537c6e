// The spec's "delaying-the-load-event flag". Scripts have no API to delay the page's load event, but an iframe whose
// document is still open delays it, so one is kept open while any element has the flag set.
import type { MediaState } from './media-state';

/** As in Chromium, a slow resource does not hold the page for long. */
const LONGEST_DELAY = 3000;

const delaying = new Set<MediaState>();
let release: (() => void) | undefined;

function holdLoadEvent(): () => void {
  const holder = document.createElement('span');
  const frame = document.createElement('iframe');
  // In a closed shadow root the frame is in no selector's result, nor in `window.frames`.
  holder.attachShadow({ mode: 'closed' }).append(frame);
  document.head?.append(holder);
  frame.contentDocument?.open();
  const timer = setTimeout(releaseAll, LONGEST_DELAY);
  return () => {
    clearTimeout(timer);
    frame.contentDocument?.close();
    holder.remove();
  };
}

function releaseAll(): void {
  const held = release;
  release = undefined;
  delaying.clear();
  held?.();
}

export function delayLoadEvent(media: MediaState): void {
  if (document.readyState === 'complete' || media.element.ownerDocument !== document) return;
  delaying.add(media);
  release ??= holdLoadEvent();
}

/** Takes effect after the events that are already queued. */
export function stopDelayingLoadEvent(media: MediaState): void {
  if (delaying.has(media)) media.tasks.queue(() => delaying.delete(media) && !delaying.size && releaseAll());
}
