// All that an entry script holds of attach(). The deciding is in attach.lazy.ts.
import { planSegments } from '@anyvideo/convert';
import { importLazy } from '@anyvideo/runtime';
import { openMedia } from '@anyvideo/wasm-decoder';
import type * as Lazy from './attach.lazy';
import { Gate } from './gate';
import type { AttachOptions, MediaAttachment } from './types';

const attachments = new WeakMap<Element, MediaAttachment>();

/**
 * Makes a `<video>` or `<audio>` play whatever it is given, now or later. An element has one attachment, which a second
 * call returns as it is.
 */
export function attach(element: HTMLMediaElement, options: AttachOptions = {}): MediaAttachment {
  if (!/^(video|audio)$/.test(element?.localName)) throw new TypeError('attach() takes a <video> or an <audio>.');
  const existing = attachments.get(element);
  if (existing) return existing;
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const gate = new Gate(element, signal);
  const attachment = Object.assign(new EventTarget(), {
    route: null,
    mediaInfo: null,
    audioTracks: [],
    textTracks: [],
    error: null,
    detach() {
      if (!signal.aborted) attachments.delete(element);
      lifetime.abort();
    },
  });
  attachments.set(element, attachment);
  importLazy<typeof Lazy>(new URL('./anyvideo-attach.lazy.js', import.meta.url)).then(
    ({ supervise }) => supervise({ gate, attachment, options, tools: { openMedia, planSegments } }, signal),
    (error) => Object.assign(attachment, { error }).detach(),
  );
  return attachment;
}

/** Attaches every `<video>` and `<audio>` below `root`, for as long as it is there. */
export function attachAll(root: ParentNode = document, options?: AttachOptions): { detach(): void } {
  let present: HTMLMediaElement[] = [];
  const keep = (found: HTMLMediaElement[]) => {
    for (const element of present) if (!found.includes(element)) attachments.get(element)?.detach();
    for (const element of found) if (!present.includes(element)) attach(element, options);
    present = found;
  };
  const search = () => keep([...root.querySelectorAll<HTMLMediaElement>('video,audio')]);
  const observer = new MutationObserver(search);
  observer.observe(root, { childList: true, subtree: true });
  search();
  return {
    detach() {
      observer.disconnect();
      keep([]);
    },
  };
}
