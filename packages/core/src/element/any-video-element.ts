// https://html.spec.whatwg.org/#the-video-element
import { VideoPlaybackQuality } from '../interfaces/video-playback-quality';
import { defineEventHandlers, type EventHandler, INTERNAL } from '../webidl/interface';
import { BOOLEAN, reflect, UNSIGNED_LONG, URL_STRING } from '../webidl/reflect';
import { AnyMediaElement, stateOf } from './any-media-element';

/** The counterpart of HTMLVideoElement: a media element with a picture, a poster and frame callbacks. */
export class AnyVideoElement extends AnyMediaElement {
  declare width: number;
  declare height: number;
  declare poster: string;
  declare playsInline: boolean;
  declare disablePictureInPicture: boolean;
  declare onenterpictureinpicture: EventHandler<PictureInPictureEvent>;
  declare onleavepictureinpicture: EventHandler<PictureInPictureEvent>;

  constructor() {
    super('video');
  }

  get videoWidth(): number {
    return stateOf(this).videoWidth;
  }

  get videoHeight(): number {
    return stateOf(this).videoHeight;
  }

  getVideoPlaybackQuality(): VideoPlaybackQuality {
    return new VideoPlaybackQuality(INTERNAL, stateOf(this).resource?.player.quality);
  }

  requestVideoFrameCallback(callback: VideoFrameRequestCallback): number {
    if (typeof callback !== 'function') throw new TypeError('requestVideoFrameCallback needs a function.');
    return stateOf(this).frameCallbacks.request(callback);
  }

  cancelVideoFrameCallback(...args: [handle: number]): void {
    if (!args.length) throw new TypeError('cancelVideoFrameCallback needs a handle.');
    stateOf(this).frameCallbacks.cancel(args[0] >>> 0);
  }
}

AnyVideoElement.observedAttributes = [
  ...AnyMediaElement.observedAttributes,
  ...reflect(AnyVideoElement, {
    width: UNSIGNED_LONG,
    height: UNSIGNED_LONG,
    poster: URL_STRING,
    playsInline: BOOLEAN,
    disablePictureInPicture: BOOLEAN,
  }),
];
defineEventHandlers(AnyVideoElement, 'enterpictureinpicture', 'leavepictureinpicture');
