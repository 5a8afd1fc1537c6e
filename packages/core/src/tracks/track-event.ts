// https://html.spec.whatwg.org/#the-trackevent-interface
import { standInFor } from '../webidl/interface';
import type { AudioTrack, VideoTrack } from './media-track';
import type { TextTrack } from './text-track';

export type AnyTrack = AudioTrack | VideoTrack | TextTrack;

/**
 * The event of `addtrack` and `removetrack`. The browser's TrackEvent cannot be used, as it refuses tracks that the
 * browser did not create.
 */
export class TrackEvent<Track extends AnyTrack = AnyTrack> extends Event {
  readonly #track: Track | null;

  constructor(type: string, init?: EventInit & { track?: Track | null }) {
    super(type, init);
    this.#track = init?.track ?? null;
  }

  get track(): Track | null {
    return this.#track;
  }
}
standInFor('TrackEvent', TrackEvent);
