import type { TrackDescription } from '@anyvideo/core';
import { hasCode, messageOf } from '@anyvideo/runtime';
import type { Feed, PacketSource, SubtitleTrackInfo } from '@anyvideo/wasm-decoder';
import { feedKind, remotePackets } from '@anyvideo/wasm-decoder/internal';
import { captionPackets } from '../captions/caption-packets';
import { captionedVideo, describeChannel, FIRST_CHANNEL } from '../captions/caption-tracks';
import { openSubtitleDecoder } from '../decode/subtitle-decoder';
import { TrackReader } from '../decode/track-reader';
import type { SubtitleDecoder } from '../decode/types';
import { CueFactory } from './cue-factory';
import { CueStore } from './cue-store';
import { warn } from './warn';

export interface EmbeddedOptions {
  feed: Feed;
  currentTime(): number;
  deliver(trackId: string, cues: VTTCue[]): void;
  /** Takes a caption channel that has turned up inside the video. Without it, only the first is offered. */
  found?(track: TrackDescription): void;
}

/** While no caption channel is on, this many pictures are searched for further channels: a minute or so. */
const SEARCHED_PICTURES = 1800;

interface Reading {
  reader?: TrackReader;
  /** What to undo when the track is no longer wanted, the last first. */
  releases: Array<() => void>;
}

/** Calls `onLost` when the worker behind a port turns out to be gone. The feed may live on in another. */
function guarded(source: PacketSource, feed: Feed, portSignal: AbortSignal, onLost: () => void): PacketSource {
  return {
    read(trackId, start) {
      const cursor = source.read(trackId, start);
      const next = () => {
        const batch = cursor.next();
        // An error that the worker has sent is no sign of its loss, so the guard is not shown it.
        const answered = batch.catch(() => {});
        feed.guard?.(answered, portSignal).catch((error) => hasCode(error, 'crashed') && onLost());
        return batch;
      };
      return { next, close: () => cursor.close() };
    },
  };
}

/** Reads the selected subtitle tracks of a feed. */
export class EmbeddedReaders {
  readonly #readings = new Map<SubtitleTrackInfo, Reading>();
  /** A store is kept when its track is turned off, so that turning it on again does not deliver its cues twice. */
  readonly #stores = new Map<SubtitleTrackInfo, CueStore>();
  readonly #warned = new Set<string>();

  /** The caption channels inside the video, as tracks that have its id, and their name for a label. */
  readonly #channels: SubtitleTrackInfo[] = [];
  #picturesToSearch: number;
  #selected: string[] = [];

  constructor(private readonly options: EmbeddedOptions) {
    this.#picturesToSearch = options.found ? SEARCHED_PICTURES : 0;
    this.#addChannel(FIRST_CHANNEL);
  }

  select(ids: string[]): void {
    this.#selected = ids;
    for (const track of [...this.options.feed.info.tracks, ...this.#channels]) {
      if (track.type !== 'subtitle') continue;
      const reading = this.#readings.get(track);
      const isWanted = ids.includes(this.#idOf(track)) || (track === this.#channels[0] && this.#picturesToSearch > 0);
      if (isWanted && !reading) this.#start(track).catch((error) => this.#report(track, error));
      if (!isWanted) this.#stop(track);
    }
    this.moved();
  }

  moved(): void {
    for (const { reader } of this.#readings.values()) reader?.moved();
  }

  close(): void {
    this.#picturesToSearch = 0;
    this.select([]);
  }

  #idOf(track: SubtitleTrackInfo): string {
    return this.#channels.includes(track) ? track.label : String(track.id);
  }

  #addChannel(name: string): void {
    const video = captionedVideo(this.options.feed.info);
    const config = { codec: name.startsWith('CC') ? 'eia_608' : 'eia_708' };
    if (video) this.#channels.push({ ...describeChannel(name), type: 'subtitle', id: video.id, config });
  }

  #captionsIn(video: PacketSource, name: string): PacketSource {
    const { feed, found } = this.options;
    return captionPackets(video, {
      name,
      codec: captionedVideo(feed.info)?.config.codec ?? '',
      earliest: () => (feed.live ? (feed.status.buffered[0]?.[0] ?? 0) : 0),
      heard: (names) => {
        for (const heard of names) {
          if (this.#channels.some(({ label }) => label === heard)) continue;
          this.#addChannel(heard);
          found?.(describeChannel(heard));
        }
        if (--this.#picturesToSearch === 0) this.select(this.#selected);
      },
    });
  }

  async #start(track: SubtitleTrackInfo): Promise<void> {
    const { feed, currentTime } = this.options;
    const reading: Reading = { releases: [] };
    this.#readings.set(track, reading);
    const decoder = openSubtitleDecoder(track, feed.info);
    reading.releases.push(decoder.close);
    // Not every browser tells the worker that a port was closed.
    const connection = new AbortController();
    reading.releases.push(() => connection.abort());
    const port = await feed.connect(track.id, connection.signal);
    if (this.#readings.get(track) !== reading) return port.close();

    const sink = this.#storeOf(track, decoder);
    const packets = guarded(remotePackets(port), feed, connection.signal, () => {
      if (this.#readings.get(track) !== reading) return;
      this.#stop(track);
      this.#start(track).catch((error) => this.#report(track, error));
    });
    const failed = (error: unknown) => this.#report(track, error);
    const isChannel = this.#channels.includes(track);
    const source = isChannel ? this.#captionsIn(packets, track.label) : packets;
    // A caption is built up over many packets, so the last one before a seek would not bring it back.
    const bytesRead = feedKind(feed) === 'file' && !isChannel ? () => feed.status.bytes ?? 0 : undefined;
    const reader = new TrackReader({ source, trackId: track.id, decoder, sink, currentTime, failed, bytesRead });
    reading.reader = reader;
    reading.releases.push(
      () => port.close(),
      () => sink.restart(),
      () => reader.close(),
    );
    reader.moved();
  }

  #stop(track: SubtitleTrackInfo): void {
    const releases = this.#readings.get(track)?.releases ?? [];
    this.#readings.delete(track);
    for (const release of releases.reverse()) release();
  }

  #storeOf(track: SubtitleTrackInfo, decoder: SubtitleDecoder): CueStore {
    const { feed, deliver } = this.options;
    let store = this.#stores.get(track);
    if (!store) {
      const factory = new CueFactory(decoder, async () => {
        // Without its fonts a script is still readable.
        const fonts = await feed.fonts?.().catch((error) => this.#report(track, error));
        return (fonts ?? feed.info.fonts).map(({ data }) => data);
      });
      store = new CueStore({
        replaces: decoder.replaces,
        create: (subtitle, slot) => factory.create(subtitle, slot),
        deliver: (cues) => deliver(this.#idOf(track), cues),
        duration: () => feed.status.duration,
      });
      this.#stores.set(track, store);
    }
    return store;
  }

  /** Warns once of each cause, and of only a few causes, since a damaged track may fail in every packet. */
  #report(track: SubtitleTrackInfo, error: unknown): void {
    const cause = messageOf(error);
    if (!this.#readings.has(track) || this.#warned.has(cause) || this.#warned.size > 8) return;
    this.#warned.add(cause);
    warn(`Subtitle track ${track.id}`, cause);
  }
}
