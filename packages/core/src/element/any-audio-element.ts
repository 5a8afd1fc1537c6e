// https://html.spec.whatwg.org/#the-audio-element
import { AnyMediaElement } from './any-media-element';

export class AnyAudioElement extends AnyMediaElement {
  constructor() {
    super('audio');
  }
}
