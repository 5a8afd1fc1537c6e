import { AnyVideoError } from '@anyvideo/runtime';
import type { ByteReader } from '../bytes/byte-store';
import { indexesAsItReads, isBroadcast, isUntimed, readsTracksAlone, seeksFromTheEnd } from '../demux/containers';
import type { FeedStatus, PacketCursor, PacketSource } from '../feed';
import type { TrackInfo } from '../types';
import { FileCursor } from './file-cursor';
import { FileMap } from './file-map';
import { KeyIndex } from './key-index';
import type { MediaFile, OpenReader } from './media-file';
import { Survey } from './survey';

const INDEX_SAMPLES = 4000;
const IDLE_READERS = 3;

/** Serves a file's tracks, each cursor through a demuxer of its own over the shared bytes. */
export class FileSource implements PacketSource {
  onchange: (() => void) | undefined;
  readonly map = new FileMap();
  /** The default video track, then the default audio track. */
  readonly mainTracks: TrackInfo[];
  readonly survey: Survey | undefined;
  /** It has read nothing yet, which no seek restores in every container. */
  #unused: OpenReader | undefined;
  readonly #idle: OpenReader[] = [];
  readonly #keys: KeyIndex | undefined;

  constructor(readonly file: MediaFile) {
    const { info, firstReader, timeline } = file;
    this.mainTracks = ['video', 'audio'].flatMap((type) => info.tracks.filter((t) => t.type === type && t.isDefault));
    this.#unused = firstReader;
    if (file.durationIsStated) file.store.duration = info.duration;
    if (indexesAsItReads(info.container)) this.#keys = new KeyIndex(this.mainTracks[0]?.id ?? 0);
    for (const { position, time } of firstReader.packets.demuxer.index(this.mainTracks[0]?.id ?? 0, INDEX_SAMPLES)) {
      this.map.add({ position, time: time + timeline.offsetAt(0) });
    }
    if (!file.durationIsStated || isBroadcast(info.container) || isUntimed(info.container)) {
      this.survey = new Survey(file, this.mainTracks);
      this.survey.onchange = () => this.onchange?.();
    }
  }

  get duration(): number {
    return this.survey?.duration ?? this.file.info.duration;
  }

  get status(): FeedStatus {
    const { duration } = this;
    const { store } = this.file;
    const buffered = this.map.toTimes(store.held, store.size, duration);
    return { duration, buffered, seekable: [[0, duration]], network: store.network };
  }

  read(trackId: number, start: number): PacketCursor {
    const track = this.file.info.tracks.find(({ id }) => id === trackId);
    if (!track) throw new AnyVideoError('no-such-track', `The media has no track ${trackId}.`);
    return new FileCursor(this, track, start);
  }

  /**
   * A reader that stands at or before `time`, or at the very start if it cannot seek. `claim` is told of its bytes
   * before any wait, so that closing them cancels this.
   */
  async enter(track: TrackInfo, time: number, claim: (bytes: ByteReader) => void) {
    const { container } = this.file.info;
    const useSurvey = this.#surveyKnowsBest(time);
    const entry = useSurvey ? this.survey?.entryBefore(time) : undefined;
    const atStart = time <= 0 || (useSurvey ? !entry : this.#mustReadFromStart());
    const reader = await this.#acquire(atStart, claim);
    const seekTrack = container === 'mov' ? track : (this.mainTracks[0] ?? track);
    reader.packets.want([track, seekTrack, ...(readsTracksAlone(container) ? [] : this.mainTracks)]);
    const moved =
      atStart ||
      (await (entry ? reader.packets.seekByte(entry.position, entry.time) : this.#seek(reader, seekTrack, time)));
    if (readsTracksAlone(container)) reader.packets.want([track]);
    return { reader, atStart, moved };
  }

  /** Keeps the key frames that a reader has met for later seeks, whatever becomes of it. */
  learnFrom({ packets }: OpenReader): void {
    this.#keys?.learnFrom(packets.demuxer);
  }

  /** Takes back a reader that is between two calls. */
  release(reader: OpenReader): void {
    reader.bytes.role = 'follow';
    this.#idle.push(reader);
    if (this.#idle.length > IDLE_READERS) this.#idle.shift()?.bytes.close();
  }

  /** FFmpeg bisects a broadcast stream by its timestamps, which takes ranges and a timeline without jumps. */
  #surveyKnowsBest(time: number): boolean {
    const { info, timeline, store } = this.file;
    if (!this.survey || !isBroadcast(info.container)) return isUntimed(info.container);
    return time <= this.survey.reached || timeline.hasJumps || store.transport.access === 'sequential';
  }

  /** A link of a chain cannot be decoded without its header, and without ranges the end lies behind all else. */
  #mustReadFromStart(): boolean {
    const { info, timeline, isChained, seesEnd } = this.file;
    if (info.container === 'ogg' && (isChained || timeline.hasJumps)) return true;
    return !seesEnd && seeksFromTheEnd(info.container);
  }

  async #seek(reader: OpenReader, track: TrackInfo, time: number): Promise<boolean> {
    if (this.survey?.demuxer) this.#keys?.learnFrom(this.survey.demuxer);
    this.#keys?.prepare(reader.packets.demuxer, time - this.file.timeline.offsetAt(0));
    try {
      return await reader.packets.seek(track, time);
    } finally {
      this.learnFrom(reader);
    }
  }

  async #acquire(mustBeUnused: boolean, claim: (bytes: ByteReader) => void): Promise<OpenReader> {
    let reader = mustBeUnused ? undefined : this.#idle.pop();
    if (!reader) [reader, this.#unused] = [this.#unused, undefined];
    const bytes = reader?.bytes ?? this.file.store.open();
    bytes.role = 'fetch';
    claim(bytes);
    return reader ?? this.file.openReader(bytes);
  }
}
