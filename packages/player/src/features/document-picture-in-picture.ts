// https://wicg.github.io/document-picture-in-picture/
import type { Controls, FloatingWindow } from '@anyvideo/controls';
import type { ElementView } from '@anyvideo/core';
import type { holdVideo } from './hold-video';
import { playerOf } from './player-of';

interface WindowOpener {
  requestWindow(size: { width: number; height: number }): Promise<typeof window>;
}

const WIDTH = 480;
const STYLE =
  'body{margin:0;height:100vh;display:grid;grid-template:100%/100%;background:#000}' +
  'body>*{grid-area:1/1}.picture,.picture>*{display:block;width:100%;height:100%;object-fit:contain}' +
  '.layer{position:relative;pointer-events:none}';
const THEME = ['accent', 'color', 'background', 'scrim', 'font', 'radius'].map((name) => `--anyvideo-${name}`);

const openerOf = ({ ownerDocument }: Element): WindowOpener | undefined =>
  Reflect.get(ownerDocument.defaultView ?? {}, 'documentPictureInPicture');

/**
 * Floats the picture with its subtitles and a second set of controls, where a plain picture-in-picture window would
 * hold the picture alone. Only the element's insides move: it stays in the page, whose layout and scripts count on it.
 */
export class DocumentPictureInPicture implements FloatingWindow {
  #open: AbortController | undefined;

  /** Frames may not open such a window. */
  static isAvailable(element: Element): boolean {
    const view = element.ownerDocument.defaultView;
    return !!openerOf(element) && view === view?.top;
  }

  constructor(
    private readonly view: ElementView,
    private readonly hold: typeof holdVideo,
    private readonly createControls: (container: HTMLElement) => Controls,
  ) {}

  get isOpen(): boolean {
    return !!this.#open;
  }

  async open(): Promise<unknown> {
    const { textLayer, controlsLayer } = this.view;
    const element = this.view.element as HTMLVideoElement;
    const size = { width: WIDTH, height: Math.round((WIDTH * element.videoHeight) / element.videoWidth) };
    const floating = await openerOf(element)
      ?.requestWindow(size)
      .catch(() => undefined);
    const surface = playerOf(this.view)?.picture?.parentElement;
    if (!floating || !surface || !controlsLayer.firstChild) {
      floating?.close();
      return element.requestPictureInPicture();
    }
    this.close();
    this.#open = new AbortController();
    const { signal } = this.#open;
    const undo = (step: () => void) => signal.addEventListener('abort', step);

    const { document } = floating;
    const sheet = new floating.CSSStyleSheet();
    sheet.replaceSync(STYLE);
    document.adoptedStyleSheets = [sheet];
    const theme = getComputedStyle(element);
    for (const name of THEME) document.body.style.setProperty(name, theme.getPropertyValue(name));
    document.body.append(surface, textLayer);
    undo(() => controlsLayer.before(...document.body.querySelectorAll(':scope > :not(.anyvideo-controls)')));
    const controls = this.createControls(document.body);
    document.body.append(controls.element);
    controls.focus();
    undo(() => controls.destroy());

    this.#keepVideoRunning(signal);
    this.#tellPage(floating, signal);
    floating.addEventListener('pagehide', () => this.close(), { signal });
    undo(() => floating.close());
  }

  close(): void {
    const open = this.#open;
    this.#open = undefined;
    open?.abort();
  }

  #keepVideoRunning(signal: AbortSignal): void {
    let release: (() => void) | undefined;
    const hold = () => {
      const player = playerOf(this.view);
      release?.();
      release = player ? this.hold(player) : undefined;
    };
    hold();
    this.view.element.addEventListener('loadedmetadata', hold, { signal });
    signal.addEventListener('abort', () => release?.());
  }

  /** To the page's scripts it is picture-in-picture like any other, with the same events and members. */
  #tellPage(floating: typeof window, signal: AbortSignal): void {
    const { element } = this.view;
    const page = element.ownerDocument;
    const pictureInPictureWindow = Object.defineProperties(new EventTarget(), {
      width: { get: () => floating.innerWidth },
      height: { get: () => floating.innerHeight },
    });
    floating.addEventListener('resize', () => pictureInPictureWindow.dispatchEvent(new Event('resize')), { signal });
    const fire = (type: string) =>
      element.dispatchEvent(Object.assign(new Event(type, { bubbles: true }), { pictureInPictureWindow }));
    const members = { pictureInPictureElement: element, exitPictureInPicture: async () => this.close() };
    for (const [name, value] of Object.entries(members))
      Object.defineProperty(page, name, { value, configurable: true });
    signal.addEventListener('abort', () => {
      for (const name of Object.keys(members)) Reflect.deleteProperty(page, name);
      fire('leavepictureinpicture');
    });
    fire('enterpictureinpicture');
  }
}
