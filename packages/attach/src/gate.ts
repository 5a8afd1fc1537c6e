import { nativeOf, shadow } from './shadow';

/** The events by which a load tells the page how it went. */
const OUTCOMES =
  'error durationchange resize loadedmetadata loadeddata canplay canplaythrough playing seeking seeked timeupdate ended';
/** The others that a change of source fires. */
const SIDE_EFFECTS = 'abort emptied loadstart ratechange play pause waiting';
/** A picture without sound is most likely a silent film, so its events wait no longer than this for our opinion. */
const PATIENCE_MS = 1000;

/** Whether the browser says that it has sound to play. Each engine has a way of its own. */
export const hasSound = (element: HTMLMediaElement & Record<string, never>): boolean =>
  !!(element.mozHasAudio || element.webkitAudioDecodedByteCount || Object(element.audioTracks).length);

const gates = new WeakMap<EventTarget, Gate>();
let lastEvent: Event | undefined;

/** Listens on the window, to come before the page's listeners, and on the element, which may be outside the document. */
function intercept(event: Event): void {
  const target = event.target as Element;
  if (event.isTrusted && event !== lastEvent)
    gates.get(target.localName === 'source' ? (target.parentNode as Node) : target)?.receive(event);
  lastEvent = event;
}

/**
 * Stands between an element and the page. It holds back the outcome of the browser's load (its events, `error`, and
 * the promises of `play()`) until it is known whether that load will be replaced by ours. Only this much has to exist
 * before the lazy modules arrive.
 */
export class Gate {
  held: Event[] = [];
  /** The types of event that the page has seen in this load. */
  seen = new Set<string>();
  /** Events other than `error` pass. */
  isOpen: boolean;
  /** Errors pass too, as there is nothing left to try. */
  isFinal = false;
  /** The browser's load is suspect, so nothing but `release()` opens the gate. */
  isDoubted = false;
  /** How often our own source has been put in. */
  swaps = 0;
  /** A `srcObject` that the browser refused, such as a Blob or `{ size, read }`. */
  object: unknown;
  /** Returns true for an event that the page is never to see. */
  hides?: (event: Event) => boolean;
  onEvent?: (event: Event) => void;
  #waiting: Array<() => void> = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly element: HTMLMediaElement,
    signal: AbortSignal,
  ) {
    const gate = this;
    let pauses = 0;
    this.isOpen = element.readyState > 0;
    gates.set(element, this);
    for (const type of `${OUTCOMES} ${SIDE_EFFECTS}`.split(' ')) {
      addEventListener(type, intercept, true);
      element.addEventListener(type, intercept, { capture: true, signal });
    }
    signal.addEventListener('abort', () => {
      gates.delete(element);
      this.release(true);
    });
    shadow(element, signal, (beneath) => ({
      get error() {
        return gate.isFinal ? nativeOf(element, 'error') : null;
      },
      get srcObject() {
        return gate.object ?? nativeOf(element, 'srcObject');
      },
      set srcObject(value) {
        gate.object = undefined;
        try {
          Reflect.set(beneath, 'srcObject', value, element);
        } catch {
          // An empty stream starts a load that waits for ever.
          element.srcObject = new MediaStream();
          gate.object = value;
        }
      },
      pause() {
        pauses++;
        (beneath as HTMLMediaElement).pause.call(element);
      },
      async play() {
        const [swapsBefore, pausesBefore] = [gate.swaps, pauses];
        const played = (beneath as HTMLMediaElement).play.call(element);
        await played.catch(() => {});
        if (gate.held.length || (!gate.isFinal && nativeOf(element, 'error')))
          await new Promise<void>((resolve) => gate.#waiting.push(resolve));
        if (gate.swaps === swapsBefore) return played;
        if (pauses === pausesBefore) return element.play();
        throw new DOMException('The play() request was interrupted by a call to pause().', 'AbortError');
      },
    }));
  }

  receive(event: Event): void {
    const { type } = event;
    if (this.hides?.(event)) {
      event.stopImmediatePropagation();
      return;
    }
    if (type === 'loadstart' || type === 'emptied') {
      this.held = [];
      // The `play` of a new source may come before its `loadstart`.
      if (type === 'emptied') this.seen.clear();
      this.release();
      this.isOpen = this.isDoubted = this.isFinal = false;
    } else if (type === 'error' ? !this.isFinal : !this.isOpen && OUTCOMES.split(' ').includes(type)) {
      event.stopImmediatePropagation();
      this.held.push(event);
      const element = this.element as HTMLVideoElement;
      const trust = () => this.isDoubted || nativeOf(element, 'error') || this.release();
      if (element.videoWidth && hasSound(element as never)) trust();
      else if (element.videoWidth) this.#timer ??= setTimeout(trust, PATIENCE_MS);
    } else this.seen.add(type);
    this.onEvent?.(event);
  }

  /** Fires what has been held, and lets what follows pass: errors too, if `isFinal`. */
  release(isFinal = false): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.isOpen = true;
    this.isFinal ||= isFinal;
    for (const { type, target } of this.held.splice(0)) {
      this.seen.add(type);
      target?.dispatchEvent(new Event(type));
    }
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
