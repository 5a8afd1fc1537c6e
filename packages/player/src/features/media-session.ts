import type { ElementView } from '@anyvideo/core';
import { importLazy, locateAsset } from '@anyvideo/runtime';
import type * as Lazy from './media-session.lazy';

/** The parts of the session that the page has set itself: actions by name, and 'position'. */
const pageOwns = new Set<string>();
let writing = false;

/** A session's handlers cannot be read back, so the only way to spare the page's is to see them being set. */
export function notePageSessionCalls(): void {
  const prototype = globalThis.MediaSession?.prototype;
  if (!prototype) return;
  const { setActionHandler, setPositionState } = prototype;
  const note = (part: string, value: unknown) => writing || pageOwns[value ? 'add' : 'delete'](part);
  prototype.setActionHandler = function (action, handler) {
    setActionHandler.call(this, action, handler);
    note(action, handler);
  };
  prototype.setPositionState = function (state) {
    setPositionState.call(this, state);
    note('position', state?.duration);
  };
}

function ifFree(part: string, write: () => void): void {
  if (pageOwns.has(part)) return;
  writing = true;
  try {
    write();
  } catch {
    // Browsers throw for the actions and durations that they do not know.
  }
  writing = false;
}

/** As with native elements, the session goes to whichever last began to be heard. */
export function attachMediaSession(view: ElementView): void {
  const { element } = view;
  const audible = () => !element.paused && !element.muted && element.volume > 0 && element.readyState > 0;
  const claim = () => {
    if (!navigator.mediaSession || !audible()) return;
    const silenceUrl = locateAsset(new URL('./anyvideo-silence.wav', import.meta.url)).href;
    importLazy<typeof Lazy>(new URL('./anyvideo-media-session.lazy.js', import.meta.url)).then(
      ({ claimSession }) => audible() && claimSession(view, { ifFree, silenceUrl }),
      console.warn,
    );
  };
  element.addEventListener('playing', claim);
  element.addEventListener('volumechange', claim);
}
