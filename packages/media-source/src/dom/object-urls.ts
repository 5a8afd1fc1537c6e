// Tells which of our MediaSources, if any, is behind a blob: URL. The browser has no call for that, so there are two
// ways. While `installMediaSource()` is in force, we see each URL being made. For any other URL we use a probe: a
// hidden <audio> element that is given the URL for a moment, so that we can see which source the browser opens.
import { type Undo, undoAll, wrapMethod } from './patch';

/** All that this file needs to know of a MediaSource. */
interface Source {
  readonly readyState: ReadyState;
}

const sourcesByUrl = new Map<string, Source>();
/** The sources that may have a URL which is not in `sourcesByUrl`: the candidates of a probe. */
const candidates = new Set<WeakRef<Source>>();
/** For each of our sources, a function that tells whether one of the browser's elements is attached to it. */
const browserStates = new WeakMap<object, () => boolean>();
/** For each probe under way, the function that checks whether its source has opened. */
const probes = new Set<() => void>();
let isWatching = false;

const withoutFragment = (url: string) => url.replace(/#.*/s, '');
const isOurs = (object: unknown): object is Source => browserStates.has(object as object);
const isOpenInBrowser = (source: Source) => browserStates.get(source)?.();

/** Every MediaSource of ours calls this as it is constructed. */
export function registerSource(source: Source, isOpen: () => boolean): void {
  addCandidate(source);
  browserStates.set(source, isOpen);
}

function addCandidate(source: Source): void {
  if (!liveCandidates().includes(source)) candidates.add(new WeakRef(source));
}

/** Also forgets the candidates that have been garbage-collected. */
function liveCandidates(): Source[] {
  for (const reference of candidates) if (!reference.deref()) candidates.delete(reference);
  return [...candidates].flatMap((reference) => reference.deref() ?? []);
}

function rememberUrl(url: string, source: Source): void {
  sourcesByUrl.set(url, source);
  for (const reference of candidates) if (reference.deref() === source) candidates.delete(reference);
}

/** The source of a URL that is already known. For any other, ask `identifyObjectUrl` first. */
export const sourceAt = (url: string): object | undefined => sourcesByUrl.get(withoutFragment(url));

/** Wraps `URL.createObjectURL` and `URL.revokeObjectURL`, so that the URLs of our sources are known without a probe. */
export function watchObjectUrls(hasBrowserSource: boolean): Undo {
  isWatching = true;
  return undoAll([
    wrapMethod(URL, 'createObjectURL', (createObjectURL) => (object: unknown) => {
      // A browser without a MediaSource of its own refuses ours, so there the URL is that of an empty blob.
      const url = createObjectURL(isOurs(object) && !hasBrowserSource ? new Blob() : (object as Blob));
      if (isOurs(object)) rememberUrl(url, object);
      return url;
    }),
    wrapMethod(URL, 'revokeObjectURL', (revokeObjectURL) => (url: string) => {
      revokeObjectURL(url);
      // An element that was given the URL just before still has to look it up, in a microtask ahead of this one.
      queueMicrotask(() => sourcesByUrl.delete(`${url}`));
    }),
    // We will no longer hear of a URL being revoked, so the known ones go back to being found by probes.
    () => {
      isWatching = false;
      for (const source of sourcesByUrl.values()) addCandidate(source);
      sourcesByUrl.clear();
    },
  ]);
}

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

/**
 * Resolves once the browser has opened every source that it is now attaching. No event says so, but it opens them in
 * order, so we attach one more, `later`, and wait for that.
 */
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
 * To be called whenever the browser opens one of our sources, because a probe may be what opened it. Afterwards no
 * probe holds that source. Returns a promise if that takes time.
 */
export function checkProbes(BrowserSource: new () => EventTarget): Promise<void> | undefined {
  const checks = [...probes];
  const run = () => {
    for (const check of checks) if (probes.has(check)) check();
  };
  if (!checks.length || liveCandidates().every(isOpenInBrowser)) return void run();
  // A probe that lets go before its source has opened gets no second try: Chromium refuses both the URL and the source.
  return attachmentsOpened(new BrowserSource()).then(run);
}

/**
 * Probes a URL that we did not see being made. Ask `sourceAt` as soon as the promise resolves. Returns null when the
 * URL cannot be that of one of our sources.
 */
export function identifyObjectUrl(url: string): Promise<void> | null {
  if (!url.startsWith('blob:') || !liveCandidates().some(({ readyState }) => readyState === 'closed')) return null;
  const key = withoutFragment(url);
  return new Promise((resolve) => {
    const finish = () => {
      probes.delete(check);
      release(probe);
      resolve();
    };
    // Other elements may be opening other sources just now. Ours is the one that closes when the probe lets go.
    const check = () => {
      const open = liveCandidates().filter(isOpenInBrowser);
      release(probe);
      const source = open.find((candidate) => !isOpenInBrowser(candidate));
      if (!source) {
        probe.src = url;
        return;
      }
      finish();
      if (isWatching) return rememberUrl(key, source);
      // Nothing will tell us when this URL is revoked. So it is known only until the caller, whom `finish` has just
      // queued, has looked it up, and its next use is probed again.
      sourcesByUrl.set(key, source);
      queueMicrotask(() => sourcesByUrl.delete(key));
    };
    probes.add(check);
    const probe = attachHidden(url, finish);
  });
}
