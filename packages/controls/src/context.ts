import { listen } from './dom';
import type { MediaExtras } from './media/extras';
import { trackLists } from './media/tracks';
import type { ControlsOptions } from './options';
import type { Strings } from './strings';

const MEDIA_EVENTS = [
  'loadstart loadedmetadata loadeddata canplay canplaythrough durationchange emptied error progress suspend resize',
  'play playing pause waiting seeking seeked timeupdate ended ratechange volumechange',
  'enterpictureinpicture leavepictureinpicture webkitpresentationmodechanged',
].join(' ');

/**
 * The state that all parts of the controls share: the media element, the options and the strings. Each part registers a
 * function that draws it from that state, and all of them run whenever a media event fires.
 */
export class Context {
  /** The time under the pointer while the timeline is dragged; null otherwise. */
  scrubTime: number | null = null;
  /** True while the viewer steps from frame to frame, when no overlay should cover the picture. */
  steppingFrames = false;
  touch = false;
  readonly container: HTMLElement | null;
  readonly #renderers: Array<() => void> = [];

  constructor(
    readonly media: HTMLMediaElement & MediaExtras,
    readonly root: HTMLElement,
    readonly options: ControlsOptions & { layout: 'video' | 'audio' },
    readonly strings: Strings,
    readonly signal: AbortSignal,
  ) {
    this.container = options.container ?? media.parentElement;
    this.on(media, 'play emptied', () => {
      this.steppingFrames = false;
    });
    this.on(media, MEDIA_EVENTS, this.render);
    // The load event of a <track> does not bubble.
    listen(media, 'load', this.render, { signal, capture: true });
    for (const list of trackLists(media)) this.on(list, 'addtrack removetrack change', this.render);
    this.on(this.container ?? undefined, 'fullscreenchange', this.render);
    const attributes = new MutationObserver(this.render);
    attributes.observe(media, { attributeFilter: ['controlslist', 'disablepictureinpicture'] });
    this.onDestroy(() => attributes.disconnect());
  }

  readonly render = (): void => {
    if (!this.signal.aborted) for (const render of this.#renderers) render();
  };

  onRender(render: () => void): void {
    this.#renderers.push(render);
  }

  on(target: EventTarget | undefined, types: string, listener: (event: Event) => void): void {
    listen(target, types, listener, { signal: this.signal });
  }

  onDestroy(release: () => void): void {
    this.signal.addEventListener('abort', release);
  }

  /**
   * The window that the controls are in. In an iframe or a Document Picture-in-Picture window, that is not the
   * window of this script.
   */
  get window(): typeof window {
    return (this.options.container ?? this.media).ownerDocument.defaultView ?? window;
  }

  get isVideo(): boolean {
    return this.options.layout === 'video';
  }

  get shownTime(): number {
    return this.scrubTime ?? this.media.currentTime;
  }

  /** Whether the page's `controlslist` attribute leaves a control in. */
  allows(control: 'fullscreen' | 'playbackrate'): boolean {
    return !this.media.getAttribute('controlslist')?.split(/\s+/).includes(`no${control}`);
  }

  focus(): void {
    this.root.focus({ preventScroll: true });
  }
}
