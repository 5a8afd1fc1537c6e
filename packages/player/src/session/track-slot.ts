import type { Priority } from '@anyvideo/runtime';
import type { AudioTrackInfo, Media, TrackDecoder, VideoTrackInfo } from '@anyvideo/wasm-decoder';

/**
 * Whether a selected track is being decoded. It is 'suspended' while nobody sees or hears it, and 'hibernating' once
 * the page's budget has taken its decoder away during a pause. In both cases nothing of it is queued.
 */
export type TrackMode = 'decoding' | 'suspended' | 'hibernating';

/** Holds the decoder of whichever track of one type is selected. */
export class TrackSlot<Track extends AudioTrackInfo | VideoTrackInfo> {
  decoder: TrackDecoder<Track> | undefined;
  /** The track started without a seek. Its empty queue counts as ready, so that playback goes on meanwhile. */
  isJoining = false;
  #mode: TrackMode = 'decoding';
  #priority: Priority = 'standby';

  constructor(
    private readonly media: Media,
    private readonly type: Track['type'],
    private readonly onEvicted: () => void,
  ) {}

  get mode(): TrackMode {
    return this.#mode;
  }

  set mode(mode: TrackMode) {
    this.#mode = mode;
    this.setPriority(this.#priority);
  }

  setPriority(priority: Priority): void {
    this.#priority = priority;
    this.decoder?.setPriority(this.#mode === 'suspended' ? 'background' : priority);
  }

  /** Selects the track with this id, or none. Returns whether the selection changed. */
  select(id: string | null | undefined): boolean {
    const track = this.media.info.tracks.find(
      (track): track is Track => track.type === this.type && String(track.id) === id,
    );
    if (track === this.decoder?.track) return false;
    if (this.decoder) this.media.release(this.decoder);
    this.decoder = track && this.media.acquire(track);
    if (this.decoder) this.decoder.onevicted = this.onEvicted;
    // It may have been used before, as for a preview.
    if (this.decoder) this.decoder.work = { frames: 0, seconds: 0 };
    this.mode = 'decoding';
    return true;
  }
}
