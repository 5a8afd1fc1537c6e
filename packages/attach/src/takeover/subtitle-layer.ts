import { drawSubtitles } from '@anyvideo/subtitles';

const MARK = 'data-anyvideo-subtitles';
/** Nothing can lie over a `<video>` that is itself full screen, so there the browser draws the plain text. */
const HIDE_NATIVE_CUES = `[${MARK}]:not(:fullscreen)::cue { visibility: hidden !important; background: none !important }`;

/**
 * A box over a `<video>`, in which ASS and bitmap subtitles are drawn. While it shows, it draws the element's other
 * cues too, as CSS can hide the browser's own drawing only for all tracks at once.
 */
export class SubtitleLayer {
  #shown: AbortController | undefined;
  #overlay: Promise<{ update(): void } | undefined> | undefined;

  constructor(
    private readonly element: HTMLMediaElement,
    signal: AbortSignal,
  ) {
    signal.addEventListener('abort', () => this.show(false));
  }

  show(isShown: boolean): void {
    if (!isShown) {
      this.#shown?.abort();
      this.#shown = this.#overlay = undefined;
    } else if (!this.#shown && this.element.localName === 'video') {
      this.#shown = new AbortController();
      this.#open(this.#shown.signal);
    }
    this.update();
  }

  update(): void {
    this.#overlay?.then((overlay) => overlay?.update());
  }

  #open(signal: AbortSignal): void {
    const { element } = this;
    const box = element.ownerDocument.createElement('div');
    box.style.cssText = 'position:absolute;left:0;top:0;margin:0;overflow:hidden;pointer-events:none';
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(HIDE_NATIVE_CUES);
    let root: Partial<DocumentOrShadowRoot> | undefined;
    const place = () => {
      if (element.nextSibling !== box) element.after(box);
      if (!root?.adoptedStyleSheets) {
        root = element.getRootNode() as Partial<DocumentOrShadowRoot>;
        root.adoptedStyleSheets?.push(sheet);
      }
      cover(box, element);
    };
    const resized = new ResizeObserver(place);
    resized.observe(element);
    element.addEventListener('timeupdate', place, { signal });
    // The event does not bubble, but can be caught on its way down to a <track>.
    element.addEventListener('cuechange', () => this.update(), { capture: true, signal });
    element.setAttribute(MARK, '');
    place();
    this.#overlay = drawSubtitles(element, box, signal);
    signal.addEventListener('abort', () => {
      resized.disconnect();
      box.remove();
      element.removeAttribute(MARK);
      if (root?.adoptedStyleSheets)
        root.adoptedStyleSheets = root.adoptedStyleSheets.filter((other) => other !== sheet);
    });
  }
}

/** Moves the box by however far it is off, which works whichever ancestor it is positioned against. */
function cover(box: HTMLElement, element: HTMLElement): void {
  const { style } = box;
  const [wanted, present] = [element.getBoundingClientRect(), box.getBoundingClientRect()];
  const scale = wanted.width / element.offsetWidth || 1;
  style.left = `${Number.parseFloat(style.left) + (wanted.left - present.left) / scale}px`;
  style.top = `${Number.parseFloat(style.top) + (wanted.top - present.top) / scale}px`;
  style.width = `${element.offsetWidth}px`;
  style.height = `${element.offsetHeight}px`;
}
