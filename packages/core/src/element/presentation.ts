// The shadow tree, and the sizing of a replaced element: https://html.spec.whatwg.org/#embedded-content-rendering-rules
import type { MediaState } from './media-state';

// Nothing under the picture is positioned, so the element stacks among its siblings as a native one does.
// In quirks mode a percentage height skips a host whose height is auto; `stretch` does not.
const STYLE =
  ':host{display:inline-block;contain:size;width:fit-content;object-fit:contain}' +
  ':host([hidden]){display:none}' +
  '.frame{display:grid;grid-template:100%/100%;height:100%;height:stretch;contain:size;contain-intrinsic-size:inherit}' +
  '.frame>*{grid-area:1/1}' +
  '.frame,.picture,.picture>*{object-fit:inherit;object-position:inherit}' +
  '.picture,.picture>*{width:100%;height:100%}' +
  '.picture>*{display:block}' +
  '.layer{position:relative;pointer-events:none}';

const AUDIO_STYLE =
  ':host{width:300px;height:54px;contain-intrinsic-size:300px 54px}:host(:not([controls])){display:none!important}';

/** A `width` or `height` attribute as a CSS length. */
function dimension(value: string | null): string | undefined {
  const [, number, percent] = /^\s*(\d+(?:\.\d+)?)(%)?/.exec(value ?? '') ?? [];
  return number && number + (percent ?? 'px');
}

/**
 * The element's shadow tree and its layout: the poster, the surface that the player draws in, and the layers for
 * subtitles and controls.
 */
export class Presentation {
  readonly surface: HTMLElement;
  readonly textLayer: HTMLElement;
  readonly controlsLayer: HTMLElement;
  readonly #media: MediaState;
  readonly #root: ShadowRoot;
  readonly #frame: HTMLElement;
  #poster: HTMLImageElement | null = null;
  #sheet: CSSStyleSheet | undefined;
  #css = '';

  constructor(media: MediaState) {
    this.#media = media;
    this.#frame = this.#create('div', 'frame');
    this.surface = this.#create('div', 'picture');
    this.textLayer = this.#create('div', 'layer');
    this.controlsLayer = this.#create('div', 'layer');
    this.#frame.append(this.textLayer, this.controlsLayer);
    this.#root = media.element.attachShadow({ mode: 'open' });
    this.#root.append(this.#frame);
  }

  #create<Name extends 'div' | 'img'>(name: Name, className: string) {
    return Object.assign(this.#media.element.ownerDocument.createElement(name), { className });
  }

  connect(): void {
    if (!this.surface.parentNode) this.#frame.prepend(this.surface);
    this.update();
  }

  /**
   * Detaches the surface when the element leaves its document. The player holds the surface, and through its parent
   * would keep a discarded element from being garbage collected.
   */
  disconnect(): void {
    this.surface.remove();
  }

  posterChanged(): void {
    this.#poster?.remove();
    this.#poster = null;
    const url = this.#media.element.getAttribute('poster');
    if (url && this.#media.kind === 'video') {
      const poster = this.#create('img', 'picture');
      Object.assign(poster, { alt: '', draggable: false, onload: () => this.update(), src: url });
      this.#poster = poster;
    }
    this.update();
  }

  update(): void {
    const { element, kind, showPoster, videoWidth, videoHeight } = this.#media;
    const window = element.ownerDocument.defaultView;
    // A DOM without layout, such as jsdom, has no adopted style sheets.
    if (!element.isConnected || !window || !this.#root.adoptedStyleSheets) return;

    const poster = this.#poster?.naturalWidth && (showPoster || !videoWidth) ? this.#poster : null;
    if (!poster) this.#poster?.remove();
    else if (!poster.parentNode) this.textLayer.before(poster);
    this.surface.style.visibility = poster ? 'hidden' : '';

    // A constructed sheet belongs to one document, and is dropped when the element moves to another.
    if (!this.#sheet || !this.#root.adoptedStyleSheets.includes(this.#sheet)) {
      this.#sheet = new window.CSSStyleSheet();
      this.#root.adoptedStyleSheets = [this.#sheet, ...this.#root.adoptedStyleSheets];
      this.#css = '';
    }
    const size = poster ? [poster.naturalWidth, poster.naturalHeight] : [videoWidth, videoHeight];
    const css = STYLE + (kind === 'audio' ? AUDIO_STYLE : this.#videoStyle(size));
    if (css !== this.#css) this.#sheet.replaceSync(css);
    this.#css = css;
  }

  /** Rules for `:host` lose to every rule of the page, as the presentational hints of a native element do. */
  #videoStyle([naturalWidth, naturalHeight]: number[]): string {
    const [width, height] = ['width', 'height'].map((name) => dimension(this.#media.element.getAttribute(name)));
    const hint = [width, height].map((length) => (length?.endsWith('px') ? Number.parseFloat(length) : 0));
    const natural = naturalWidth && naturalHeight ? [naturalWidth, naturalHeight] : null;
    const ratio = natural ?? (hint.every(Boolean) ? hint : []);
    return (
      `:host{overflow:hidden;contain-intrinsic-size:${(natural ?? [300, 150]).join('px ')}px;` +
      `aspect-ratio:auto ${ratio.join('/')};${width ? `width:${width};` : ''}${height ? `height:${height}` : ''}}`
    );
  }
}
