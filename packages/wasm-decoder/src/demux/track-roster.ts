import { LIMITS } from '@anyvideo/runtime';
import type { TrackInfo } from '../types';
import { traitsOf } from './containers';
import type { FileDescription, StreamDescription } from './description';
import { toTrack } from './media-info';
import { continuesAnother, isAbsent } from './programs';
import { TrackSetup } from './track-setup';

/** The track that a demuxer's stream belongs to, and its setup for the codec that the stream has now. */
export interface Assignment {
  track: TrackInfo;
  setup: TrackSetup;
}

/**
 * Tells the readers of a file which track each of their streams is. The streams that probing found have the same numbers
 * in every demuxer. In a broadcast, others may begin later, and each demuxer numbers those in the order that it meets
 * them, so they are known by the container's own id. A track stays the same one when its codec changes.
 */
export class TrackRoster {
  /** The tracks that have turned up since probing. They are also added to the file's `tracks`. */
  readonly lateTracks: TrackInfo[] = [];
  onchange: (() => void) | undefined;
  /** Some track has been seen with another codec than its first. */
  codecsVary = false;
  readonly #mayChange: boolean;
  readonly #byStreamId = new Map<string, TrackInfo>();
  readonly #setups = new Map<string, TrackSetup>();
  readonly #seen = new Set<number>();

  constructor(
    private readonly file: FileDescription,
    private readonly tracks: TrackInfo[],
  ) {
    this.#mayChange = traitsOf(file.container).changesProgramme;
    for (const track of tracks) this.#byStreamId.set(keyOf(file.streams[track.id] as StreamDescription), track);
  }

  /** How many streams probing found. */
  get streamCount(): number {
    return this.file.streams.length;
  }

  /**
   * Whether a reader should look at a stream that is none of its tracks by number. It may continue one of them. And if no
   * reader has seen a packet of it, the first may show that it exists, or hold a configuration that never comes again.
   */
  awaits(index: number): boolean {
    const stream = this.file.streams[index];
    if (!stream || !this.#mayChange) return false;
    if (continuesAnother(this.file, stream)) return true;
    if (this.#seen.has(index)) return false;
    return stream.type === 'audio' || (stream.type === 'video' && isAbsent(this.file, stream));
  }

  /** Undefined for a stream that is no track. `describe` is asked only about one that is new, or has a new codec. */
  assign(index: number, codecId: number, describe: () => StreamDescription | undefined): Assignment | undefined {
    this.#seen.add(index);
    const probed = this.file.streams[index];
    const first = probed && this.tracks.find(({ id }) => id === index);
    const isAsProbed = !this.#mayChange || (first && probed.codecId === codecId);
    if (isAsProbed) return first && this.#assignment(first, first);
    const stream = describe();
    // With a start, it does not count as absent.
    const current = stream && toTrack({ ...stream, start: 0 }, index, this.file);
    if (!current || probed?.type === 'data') return;
    const isSameType = probed?.type === stream.type;
    const track =
      (isSameType ? first : undefined) ?? this.#byStreamId.get(keyOf(stream)) ?? this.#add(current, stream, isSameType);
    return track && this.#assignment(track, current);
  }

  #assignment(track: TrackInfo, current: TrackInfo): Assignment {
    const { codec } = current.config;
    const isFirstCodec = codec === track.config.codec;
    this.codecsVary ||= !isFirstCodec;
    const key = `${track.id} ${codec}`;
    const setup = this.#setups.get(key) ?? new TrackSetup((isFirstCodec ? track : current).config);
    this.#setups.set(key, setup);
    return { track, setup };
  }

  #add(found: TrackInfo, stream: StreamDescription, wasListed: boolean): TrackInfo | undefined {
    const { tracks, file } = this;
    // A programme none of whose streams is a track runs on another clock.
    const peers = file.streams.flatMap(({ program }, index) => (program === stream.program ? index : []));
    const isHidden = peers.length > 0 && !tracks.some(({ id }) => peers.includes(id));
    if (tracks.length >= LIMITS.tracks || isHidden) return;
    const id = wasListed ? found.id : Math.max(this.streamCount - 1, ...tracks.map((track) => track.id)) + 1;
    const isDefault = found.type !== 'subtitle' && !tracks.some(({ type }) => type === found.type);
    const track = { ...found, id, isDefault, kind: isDefault && found.kind === 'alternative' ? 'main' : found.kind };
    tracks.push(track);
    this.lateTracks.push(track);
    this.#byStreamId.set(keyOf(stream), track);
    this.onchange?.();
    return track;
  }
}

const keyOf = ({ type, id }: StreamDescription) => `${type} ${id}`;
