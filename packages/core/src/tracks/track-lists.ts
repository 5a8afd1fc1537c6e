// https://html.spec.whatwg.org/#audiotracklist-and-videotracklist-objects and #texttracklist
import { assertInternal, defineEventHandlers, type EventHandler, standInFor } from '../webidl/interface';
import type { AudioTrack, VideoTrack } from './media-track';
import type { TextTrack } from './text-track';
import type { AnyTrack, TrackEvent } from './track-event';

/** What the three track lists have in common: indexed access, lookup by id, and the events for changes. */
class TrackList<Track extends AnyTrack> extends EventTarget {
  readonly [index: number]: Track;
  declare onchange: EventHandler;
  declare onaddtrack: EventHandler<TrackEvent<Track>>;
  declare onremovetrack: EventHandler<TrackEvent<Track>>;
  readonly #count: () => number;

  constructor(key: symbol, count: () => number) {
    assertInternal(key);
    super();
    this.#count = count;
  }

  get length(): number {
    return this.#count();
  }

  getTrackById(id: string): Track | null {
    return [...this].find((track) => track.id === `${id}`) ?? null;
  }

  [Symbol.iterator](): ArrayIterator<Track> {
    return Array.prototype.values.call(this);
  }
}
defineEventHandlers(TrackList, 'change', 'addtrack', 'removetrack');

/** The live list that an element's `textTracks` returns. */
export class TextTrackList extends TrackList<TextTrack> {}

/** The live list that an element's `audioTracks` returns. */
export class AudioTrackList extends TrackList<AudioTrack> {}

/** The live list that an element's `videoTracks` returns. */
export class VideoTrackList extends TrackList<VideoTrack> {
  get selectedIndex(): number {
    return [...this].findIndex((track) => track.selected);
  }
}

standInFor('TextTrackList', TextTrackList);
standInFor('AudioTrackList', AudioTrackList);
standInFor('VideoTrackList', VideoTrackList);
