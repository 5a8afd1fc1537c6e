// Tells which of our MediaSources, if any, is behind a blob: URL.
import type { MediaSource } from './media-source';

const sourcesByUrl = new Map<string, MediaSource>();

/**
 * Sources whose URL we have not seen made. A library that kept `URL.createObjectURL` before we replaced it, as Shaka
 * Player does when it loads, makes one behind our back.
 */
const unnamed = new Set<WeakRef<MediaSource>>();
/** Whether an element of the browser's is attached to a source. */
const browserStates = new WeakMap<MediaSource, () => boolean>();
const probes = new Set<() => void>();

export function expectObjectUrl(source: MediaSource, isOpenInBrowser: () => boolean): void {
  unnamedSources();
  unnamed.add(new WeakRef(source));
  browserStates.set(source, isOpenInBrowser);
}

function unnamedSources(): MediaSource[] {
  for (const reference of unnamed) if (!reference.deref()) unnamed.delete(reference);
  return [...unnamed].flatMap((reference) => reference.deref() ?? []);
}

function nameSource(url: string, source: MediaSource): void {
  sourcesByUrl.set(url, source);
  for (const reference of unnamed) if (reference.deref() === source) unnamed.delete(reference);
}

export const sourceAt = (url: string): MediaSource | undefined => sourcesByUrl.get(url.replace(/#.*/s, ''));

/** Without a MediaSource in the browser, an empty blob lends its URL. */
export function watchObjectUrls(isOurs: (object: unknown) => object is MediaSource, hasBrowserSource: boolean): void {
  const { createObjectURL, revokeObjectURL } = URL;
  URL.createObjectURL = (object: unknown) => {
    const url = createObjectURL(isOurs(object) && !hasBrowserSource ? new Blob() : (object as Blob));
    if (isOurs(object)) nameSource(url, object);
    return url;
  };
  URL.revokeObjectURL = (url) => {
    revokeObjectURL(url);
    // An element that was given the URL just before still has to look it up, in a microtask ahead of this one.
    queueMicrotask(() => sourcesByUrl.delete(`${url}`));
  };
}

const isOpenInBrowser = (source: MediaSource) => browserStates.get(source)?.();

function attachHidden(url: string, onFailure: () => void): HTMLAudioElement {
  const element = document.createElement('audio');
  element.onerror = element.onloadedmetadata = element.onstalled = onFailure;
  element.disableRemotePlayback = true;
  element.preload = 'metadata';
  element.src = url;
  return element;
}

function release(element: HTMLAudioElement): void {
  element.removeAttribute('src');
  element.load();
}

/** Resolves once every attachment under way has opened. Nothing tells that, but a later one opens after them. */
async function attachmentsOpened(later: EventTarget): Promise<void> {
  const url = URL.createObjectURL(later as globalThis.MediaSource);
  const element = await new Promise<HTMLAudioElement>((resolve) => {
    const hidden = attachHidden(url, () => resolve(hidden));
    later.addEventListener('sourceopen', () => resolve(hidden));
  });
  release(element);
  URL.revokeObjectURL(url);
}

/**
 * To be called whenever the browser opens one of our sources. Afterwards no probe holds that source; where this takes
 * time, there is a promise.
 */
export function checkProbes(BrowserSource: new () => EventTarget): Promise<void> | undefined {
  const checks = [...probes];
  const run = () => {
    for (const check of checks) if (probes.has(check)) check();
  };
  if (!checks.length || unnamedSources().every(isOpenInBrowser)) return void run();
  // A probe that lets go before its source has opened gets no second try: Chromium refuses both the URL and the source.
  return attachmentsOpened(new BrowserSource()).then(run);
}

/**
 * Finds the source behind a URL that was made behind our back, by attaching it to an element of the browser's for a
 * moment. Null when there can be none.
 */
export function identifyObjectUrl(url: string): Promise<void> | null {
  if (!url.startsWith('blob:') || !unnamedSources().some(({ readyState }) => readyState === 'closed')) return null;
  return new Promise((resolve) => {
    const finish = () => {
      probes.delete(check);
      release(probe);
      resolve();
    };
    // Other elements may be opening other sources just now. Ours is the one that closes when the probe lets go.
    const check = () => {
      const open = unnamedSources().filter(isOpenInBrowser);
      release(probe);
      const source = open.find((candidate) => !isOpenInBrowser(candidate));
      if (!source) {
        probe.src = url;
        return;
      }
      nameSource(url.replace(/#.*/s, ''), source);
      finish();
    };
    probes.add(check);
    const probe = attachHidden(url, finish);
  });
}
