// Only a native video can float, so for a canvas a stand-in plays a stream of it. The stand-in lies in the shadow
// root, which makes `document.pictureInPictureElement` name our element.
import type { ElementView } from '@anyvideo/core';
import { capturePicture, type PictureTrack } from './picture-stream';
import { followLoadedPlayer, playerOf } from './player-of';

const refusal = (message: string, name = 'InvalidStateError') => new DOMException(message, name);

const leave = () => document.exitPictureInPicture().catch(() => {});

class Floater {
  readonly #view: ElementView;
  readonly #standIn = Object.assign(document.createElement('video'), { muted: true, playsInline: true });
  #picture: PictureTrack | undefined;
  /** The stand-in plays only to get its first frame. */
  #priming = false;
  #entering: Promise<PictureInPictureWindow> | undefined;
  #abandonFeed: (() => void) | undefined;

  constructor(view: ElementView) {
    this.#view = view;
    const { element } = view;
    const standIn = this.#standIn;
    standIn.style.cssText = 'width:100%;height:100%;opacity:0;pointer-events:none';
    standIn.ariaHidden = 'true';
    standIn.addEventListener('leavepictureinpicture', () => this.#close());
    // These do not leave a shadow root by themselves.
    for (const type of ['enterpictureinpicture', 'leavepictureinpicture'])
      view.textLayer.getRootNode().addEventListener(type, this.#relay);

    // The window's own button works on the stand-in and shows its state, so each follows the other.
    const follow = (leader: HTMLMediaElement, follower: HTMLMediaElement) => {
      for (const type of ['play', 'pause'])
        leader.addEventListener(type, () => {
          if (!this.#floating || this.#priming || leader.paused === follower.paused) return;
          if (leader.paused) follower.pause();
          else follower.play().catch(() => {});
        });
    };
    follow(element, standIn);
    follow(standIn, element);
    standIn.addEventListener('timeupdate', () => {
      if (!this.#priming || !standIn.currentTime) return;
      this.#priming = false;
      if (element.paused) standIn.pause();
    });
    element.addEventListener('emptied', () => this.#abandonFeed?.());
    // A paused stand-in takes no new frames, so the window would miss a seek.
    element.addEventListener('seeked', () => this.#floating && element.paused && this.#refresh());
    followLoadedPlayer(view, (player) => player && this.#floating && this.#refresh());
    view.watch(() => {
      const floating = (element.getRootNode() as Document).pictureInPictureElement === element;
      if (floating && element.hasAttribute('disablepictureinpicture')) leave();
    });
  }

  enter(): Promise<PictureInPictureWindow> {
    const picture = playerOf(this.#view)?.picture;
    if (picture instanceof HTMLVideoElement) return picture.requestPictureInPicture();
    if (this.#floating) return this.#standIn.requestPictureInPicture();
    this.#entering ??= this.#feed()
      .then(() => this.#standIn.requestPictureInPicture())
      .finally(() => {
        this.#entering = undefined;
        if (!this.#floating) this.#close();
      });
    return this.#entering;
  }

  get #floating(): boolean {
    return (this.#standIn.getRootNode() as ShadowRoot).pictureInPictureElement === this.#standIn;
  }

  readonly #relay = ({ type, pictureInPictureWindow }: Partial<PictureInPictureEvent> & Event): void => {
    const event = Object.assign(new Event(type, { bubbles: true }), { pictureInPictureWindow });
    this.#view.element.dispatchEvent(event);
  };

  /** Resolves once the stand-in has the current picture. */
  #feed(): Promise<unknown> {
    const standIn = this.#standIn;
    const { element, textLayer } = this.#view;
    const player = playerOf(this.#view);
    const previous = this.#picture;
    this.#picture = player && (element as HTMLVideoElement).videoWidth ? capturePicture(player) : undefined;
    previous?.stop();
    if (!this.#picture) return Promise.reject(refusal('There is no picture to show.'));
    if (!standIn.parentNode) textLayer.before(standIn);
    standIn.srcObject = new MediaStream([this.#picture.track]);
    // Paused from the start, it would stay black.
    this.#priming = true;
    standIn.play().catch(() => {});
    return new Promise((resolve, reject) => {
      standIn.onloadedmetadata = resolve;
      standIn.onerror = () => reject(refusal('The picture could not be captured.'));
      this.#abandonFeed = () => reject(refusal('A new load began.', 'AbortError'));
    });
  }

  #refresh(): void {
    this.#feed().catch(() => {
      if (!this.#picture) leave();
    });
  }

  #close(): void {
    this.#picture?.stop();
    this.#picture = undefined;
    this.#standIn.srcObject = null;
    this.#standIn.remove();
  }
}

const floaters = new WeakMap<ElementView, Floater>();

/** https://w3c.github.io/picture-in-picture/#request-pip */
export async function requestPictureInPicture(view: ElementView): Promise<PictureInPictureWindow> {
  const element = view.element as HTMLVideoElement;
  if (!document.pictureInPictureEnabled) throw refusal('Picture-in-picture is not available.', 'NotSupportedError');
  if (!element.videoWidth) throw refusal('The element has no video yet.');
  if (element.hasAttribute('disablepictureinpicture')) throw refusal('The element has disablepictureinpicture.');
  const floater = floaters.get(view) ?? new Floater(view);
  floaters.set(view, floater);
  return floater.enter();
}
