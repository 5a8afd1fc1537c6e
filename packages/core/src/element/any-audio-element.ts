// https://html.spec.whatwg.org/#the-audio-element
import { AnyMediaElement } from './any-media-element';

/** The counterpart of HTMLAudioElement. It plays a resource's sound, and decodes no video. */
export class AnyAudioElement extends AnyMediaElement {
  constructor() {
    super('audio');
  }
}
