// Chromium plays sound in a process of its own, and blocks the page in `new AudioContext()` until that answers.
import { pageState } from '@anyvideo/runtime';

declare const MediaStreamTrackGenerator: (new (init: { kind: 'audio' }) => MediaStreamTrack) | undefined;

/** Milliseconds. Nothing tells when the process is up, and on an idle machine it takes a third of this. */
const START_TIME = 500;

const page = pageState<{ started?: Promise<void> }>('audio-service', () => ({}));

/**
 * Starts that process in the background, and resolves once it has had time to. Undefined in other browsers, and it does
 * nothing there.
 */
export function wakeAudioService(): Promise<void> | undefined {
  const state = page();
  if (state.started || typeof MediaStreamTrackGenerator === 'undefined') return state.started;
  try {
    // An element asks for the speakers without blocking. This one never plays, and its source needs no request.
    const track = new MediaStreamTrackGenerator({ kind: 'audio' });
    const element = new Audio();
    element.srcObject = new MediaStream([track]);
    state.started = new Promise<void>((resolve) => setTimeout(resolve, START_TIME)).then(() => {
      element.srcObject = null;
      track.stop();
    });
  } catch {
    // The generator is no standard, and may cease to take sound.
  }
  return state.started;
}
