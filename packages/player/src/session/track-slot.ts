import type { AudioTrackInfo, Media, TrackDecoder, VideoTrackInfo } from '@anyvideo/wasm-decoder';

/** Holds the decoder of whichever track of one type is selected. */
export class TrackSlot<Track extends AudioTrackInfo | VideoTrackInfo> {
  decoder: TrackDecoder<Track> | undefined;

  constructor(
    private readonly media: Media,
    private readonly type: Track['type'],
  ) {}

  /** Selects the track with this id, or none. Returns whether the selection changed. */
  select(id: string | null | undefined): boolean {
    const track = this.media.info.tracks.find(
      (track): track is Track => track.type === this.type && String(track.id) === id,
    );
    if (track === this.decoder?.track) return false;
    if (this.decoder) this.media.release(this.decoder);
    this.decoder = track && this.media.acquire(track);
    return true;
  }
}
