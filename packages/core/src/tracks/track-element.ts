// The browser loads a <track> only under its own media elements. Under ours, the element's TextTrack stays the same
// object but gets our prototype, and gets the browser's back when it leaves. No global is patched.
import { fire, queueTask } from '../element/task-queue';
import { fetchCues } from './fetch-cues';
import { createTextTrack, TextTrack } from './text-track';
import type { TextTrackState } from './text-track-state';

const NONE = 0;
const LOADING = 1;
const LOADED = 2;
const ERROR = 3;

/** Carries the mode, handler and cues over, through the API that both implementations have. */
function switchImplementation(track: TextTrack, prototype: object): void {
  const { mode, oncuechange } = track;
  track.mode = 'hidden';
  const cues = Array.from(track.cues ?? []);
  for (const cue of cues) track.removeCue(cue);
  Object.assign(track, { mode: 'disabled', oncuechange: null });
  Object.setPrototypeOf(track, prototype);
  for (const cue of cues) track.addCue(cue);
  Object.assign(track, { mode, oncuechange });
}

const instances = new WeakMap<HTMLTrackElement, TrackElement>();

/** Drives one <track> child: it fetches the file, keeps `readyState`, and fires `load` or `error`. */
export class TrackElement {
  readonly state: TextTrackState;
  readonly #element: HTMLTrackElement;
  readonly #nativePrototype: object;
  #readyState = NONE;
  /** The URL that was last fetched; null before the first fetch. */
  #url: string | null = null;
  #request: AbortController | undefined;

  static for(element: HTMLTrackElement): TrackElement {
    return instances.get(element) ?? new TrackElement(element);
  }

  private constructor(element: HTMLTrackElement) {
    instances.set(element, this);
    this.#element = element;
    this.#nativePrototype = Object.getPrototypeOf(element.track);
    const description = {
      get id() {
        return element.id;
      },
      get kind() {
        return element.kind;
      },
      get label() {
        return element.label;
      },
      get language() {
        return element.srclang;
      },
      get isDefault() {
        return element.default;
      },
    };
    this.state = createTextTrack(description, element);
  }

  get isPending(): boolean {
    return this.state.mode !== 'disabled' && this.#readyState <= LOADING;
  }

  adopt(): void {
    switchImplementation(this.state.track, TextTrack.prototype);
    Object.defineProperty(this.#element, 'readyState', { configurable: true, get: () => this.#readyState });
  }

  release(): void {
    switchImplementation(this.state.track, this.#nativePrototype);
    Reflect.deleteProperty(this.#element, 'readyState');
    if (this.#readyState !== LOADING) return;
    this.#request?.abort();
    this.#readyState = NONE;
    this.#url = null;
  }

  get #wantedUrl(): string {
    return this.#element.getAttribute('src') ? this.#element.src : '';
  }

  /** https://html.spec.whatwg.org/#start-the-track-processing-model, after a change of parent, mode or `src`. */
  update(): void {
    if (this.#url !== null && this.#url !== this.#wantedUrl) {
      this.state.clear();
      this.#request?.abort();
      if (this.#readyState === LOADING) queueTask(() => fire(this.#element, 'error'));
      this.#readyState = NONE;
      this.#url = null;
    }
    queueMicrotask(() => this.#load());
  }

  async #load(): Promise<void> {
    const { owner, mode } = this.state;
    if (!owner || mode === 'disabled' || this.#url !== null) return;
    this.#url = this.#wantedUrl;
    this.#readyState = LOADING;
    this.#request = new AbortController();
    const { signal } = this.#request;
    const cues = await fetchCues(this.#url, this.#element, owner.crossOrigin, signal);
    queueTask(() => {
      if (signal.aborted) return;
      for (const cue of cues ?? []) this.state.add(cue);
      this.#readyState = cues ? LOADED : ERROR;
      fire(this.#element, cues ? 'load' : 'error');
      owner.pendingChanged();
    });
  }
}
