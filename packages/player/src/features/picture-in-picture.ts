// Only a native <video> can enter picture-in-picture, so a stand-in plays a stream of our canvas. It lies in the shadow
// root, which makes `document.pictureInPictureElement` name our element.
import type { ElementView } from '@anyvideo/core';
import { capturePicture, type PictureTrack } from './picture-stream';
import { followLoadedPlayer, playerOf } from './player-of';

const refusal = (message: string, name = 'InvalidStateError') => new DOMException(message, name);

const leave = () => document.exitPictureInPicture().catch(() => {});

/** Picture-in-picture for one element. It owns the stand-in <video>, and keeps it and the element in step. */
class PictureInPicture {
  readonly #view: ElementView;
  readonly #standIn = Object.assign(document.createElement('video'), { muted: true, playsInline: true });
  #picture: PictureTrack | undefined;
  /** The stand-in plays only to get its first frame. */
  #priming = false;
  #entering: Promise<PictureInPictureWindow> | undefined;
  #abandonCapture: (() => void) | undefined;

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
          if (!this.#isActive || this.#priming || leader.paused === follower.paused) return;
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
    element.addEventListener('emptied', () => this.#abandonCapture?.());
    // A paused stand-in takes no new frames, so the window would miss a seek.
    element.addEventListener('seeked', () => this.#isActive && element.paused && this.#refresh());
    followLoadedPlayer(view, (player) => player && this.#isActive && this.#refresh());
    view.watch(() => {
      const isActive = (element.getRootNode() as Document).pictureInPictureElement === element;
      if (isActive && element.hasAttribute('disablepictureinpicture')) leave();
    });
  }

  enter(): Promise<PictureInPictureWindow> {
    const picture = playerOf(this.#view)?.picture;
    if (picture instanceof HTMLVideoElement) return picture.requestPictureInPicture();
    if (this.#isActive) return this.#standIn.requestPictureInPicture();
    this.#entering ??= this.#capture()
      .then(() => this.#standIn.requestPictureInPicture())
      .finally(() => {
        this.#entering = undefined;
        if (!this.#isActive) this.#close();
      });
    return this.#entering;
  }

  get #isActive(): boolean {
    return (this.#standIn.getRootNode() as ShadowRoot).pictureInPictureElement === this.#standIn;
  }

  readonly #relay = ({ type, pictureInPictureWindow }: Partial<PictureInPictureEvent> & Event): void => {
    const event = Object.assign(new Event(type, { bubbles: true }), { pictureInPictureWindow });
    this.#view.element.dispatchEvent(event);
  };

  /** Resolves once the stand-in has the current picture. */
  #capture(): Promise<unknown> {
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
      this.#abandonCapture = () => reject(refusal('A new load began.', 'AbortError'));
    });
  }

  #refresh(): void {
    this.#capture().catch(() => {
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

const instances = new WeakMap<ElementView, PictureInPicture>();

/** https://w3c.github.io/picture-in-picture/#request-pip */
export async function requestPictureInPicture(view: ElementView): Promise<PictureInPictureWindow> {
  const element = view.element as HTMLVideoElement;
  if (!document.pictureInPictureEnabled) throw refusal('Picture-in-picture is not available.', 'NotSupportedError');
  if (!element.videoWidth) throw refusal('The element has no video yet.');
  if (element.hasAttribute('disablepictureinpicture')) throw refusal('The element has disablepictureinpicture.');
  const instance = instances.get(view) ?? new PictureInPicture(view);
  instances.set(view, instance);
  return instance.enter();
}
