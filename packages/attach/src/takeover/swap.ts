import { type Load, MILESTONES } from '../load';
import { nativeOf, shadow } from '../shadow';

/** What the load algorithm fires before it comes to the new source. */
const RESET_EVENTS = ['abort', 'emptied', 'loadstart', 'ratechange', 'timeupdate', 'pause'];

const { getAttribute, setAttribute, removeAttribute } = Element.prototype;

/**
 * Puts a source of ours in the place of the page's, such that the page sees one load. The element keeps its position,
 * rate and play state, `src` reads as it was set, and the events that a second load repeats are hidden.
 */
export class Swap {
  #url: string | undefined;
  /** Between the swap and its `loadstart`. */
  #isResetting = false;
  /** Each of these is hidden once. */
  #repeats = new Set<string>();
  /** The browser paused by itself, at an error or at the end of a load that the page never saw. */
  #wasCutOff = false;

  constructor(private readonly load: Load) {
    const { gate, signal } = load;
    const hides = (event: Event) => this.#hides(event);
    gate.hides = hides;
    signal.addEventListener('abort', () => {
      if (gate.hides === hides) gate.hides = undefined;
      if (this.#url) URL.revokeObjectURL(this.#url);
    });
  }

  to(source: MediaSource | Blob): void {
    const { element, gate } = this.load;
    const { play, pause } = HTMLMediaElement.prototype;
    const { playbackRate, seeking } = element;
    const isPlaying = !element.paused || this.#wasCutOff;
    const position = this.#position();
    if (this.#url) URL.revokeObjectURL(this.#url);
    else this.#disguise();
    this.#url = URL.createObjectURL(source);
    this.#isResetting = true;
    this.#wasCutOff = false;
    this.#repeats = new Set(MILESTONES.filter((type) => gate.seen.has(type)));
    if (isPlaying && gate.seen.has('play')) this.#repeats.add('play');
    if (position && gate.seen.has('loadedmetadata') && !seeking) this.#repeats.add('seeking').add('seeked');

    if (gate.object) Reflect.set(HTMLMediaElement.prototype, 'srcObject', null, element);
    // Safari opens a ManagedMediaSource only where AirPlay is off.
    if (!globalThis.MediaSource) element.disableRemotePlayback = true;
    setAttribute.call(element, 'src', this.#url);
    element.playbackRate = playbackRate;
    if (position) element.currentTime = position;
    if (isPlaying) play.call(element).catch(() => {});
    // A new load would let `autoplay` start what the viewer has paused.
    else if (gate.seen.has('pause')) pause.call(element);
    gate.swaps++;
    gate.held = [];
    gate.release();
  }

  /** What the browser played while its events were held is played again, as it lacked the picture or the sound. */
  #position(): number {
    const { element, gate } = this.load;
    const isHeld = (wanted: string) => gate.held.some(({ type }) => type === wanted);
    const position = isHeld('loadedmetadata') && !isHeld('seeking') ? 0 : element.currentTime;
    if (position || gate.seen.has('loadedmetadata')) return position;
    const [, clock = ''] = /[#&]t=(?:npt:)?([\d:.]+)/.exec(element.currentSrc.replace(/^[^#]*/, '')) ?? [];
    return clock.split(':').reduce((seconds, part) => seconds * 60 + Number(part), 0) || 0;
  }

  /** False once the page has set another source. */
  get #isInPlace(): boolean {
    const { element } = this.load;
    return getAttribute.call(element, 'src') === this.#url && !nativeOf(element, 'srcObject');
  }

  #hides({ type }: Event): boolean {
    const { element, gate } = this.load;
    if (type === 'pause' && (nativeOf(element, 'error') ? !gate.isFinal : element.ended && !gate.isOpen)) {
      this.#wasCutOff = true;
      return true;
    }
    if (!this.#isInPlace) return false;
    if (this.#isResetting && RESET_EVENTS.includes(type)) {
      this.#isResetting = type !== 'loadstart';
      return true;
    }
    return this.#repeats.delete(type);
  }

  #disguise(): void {
    const { element, signal, gate } = this.load;
    const { src, disableRemotePlayback } = element;
    const attribute = getAttribute.call(element, 'src');
    const currentSrc = gate.object ? '' : element.currentSrc || src || String(this.load.sources[0]);
    const duration = gate.seen.has('loadedmetadata') ? element.duration : Number.NaN;
    const isOurs = (name: string) => name === 'src' && getAttribute.call(element, 'src') === this.#url;
    const restore = () => {
      if (!isOurs('src')) return;
      if (attribute === null) removeAttribute.call(element, 'src');
      else setAttribute.call(element, 'src', attribute);
    };
    signal.addEventListener('abort', () => {
      const wasInPlace = this.#isInPlace;
      const isAtRest = element.paused || !element.isConnected;
      restore();
      if (!globalThis.MediaSource) element.disableRemotePlayback = disableRemotePlayback;
      if (wasInPlace && attribute === null) HTMLMediaElement.prototype.load.call(element);
      // Otherwise `autoplay` would start the restored source, even outside the document.
      if (wasInPlace && isAtRest) HTMLMediaElement.prototype.pause.call(element);
    });
    const swap = this;
    shadow(element, signal, (beneath) => ({
      get src() {
        return isOurs('src') ? src : Reflect.get(beneath, 'src', element);
      },
      set src(value) {
        Reflect.set(beneath, 'src', value, element);
      },
      get currentSrc() {
        const native = nativeOf(element, 'currentSrc');
        return swap.#isInPlace || native === swap.#url ? currentSrc : native;
      },
      get duration() {
        return swap.#isInPlace && !element.readyState ? duration : nativeOf(element, 'duration');
      },
      getAttribute: (name: string) => (isOurs(name) ? attribute : getAttribute.call(element, name)),
      hasAttribute: (name: string) => element.getAttribute(name) !== null,
      load() {
        const { object } = gate;
        restore();
        if (object) element.srcObject = object as MediaProvider;
        else (beneath as HTMLMediaElement).load.call(element);
      },
    }));
  }
}
