import type { ByteReader } from '../bytes/byte-store';
import { isBroadcast, isUntimed, readsTracksAlone } from '../demux/containers';
import { AnyVideoError } from '../errors';
import type { FeedStatus, PacketCursor, PacketSource } from '../feed';
import type { TrackInfo } from '../types';
import { FileCursor } from './file-cursor';
import { FileMap } from './file-map';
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

  constructor(readonly file: MediaFile) {
    const { info, firstReader, timeline } = file;
    this.mainTracks = ['video', 'audio'].flatMap((type) => info.tracks.filter((t) => t.type === type && t.isDefault));
    this.#unused = firstReader;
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
    const atStart = time <= 0 || (useSurvey && !entry);
    const reader = await this.#acquire(atStart ? 'unused' : useSurvey ? 'any' : 'thorough', claim);
    const seekTrack = container === 'mov' ? track : (this.mainTracks[0] ?? track);
    reader.packets.want([track, seekTrack, ...(readsTracksAlone(container) ? [] : this.mainTracks)]);
    const moved =
      atStart ||
      (await (entry ? reader.packets.seekByte(entry.position, entry.time) : reader.packets.seek(seekTrack, time)));
    if (readsTracksAlone(container)) reader.packets.want([track]);
    return { reader, atStart, moved };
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

  async #acquire(need: 'unused' | 'thorough' | 'any', claim: (bytes: ByteReader) => void): Promise<OpenReader> {
    const fits = (reader: OpenReader) => need !== 'thorough' || reader.thorough;
    const index = need === 'unused' ? -1 : this.#idle.findLastIndex(fits);
    let reader = index < 0 ? undefined : this.#idle.splice(index, 1)[0];
    if (!reader && this.#unused && fits(this.#unused)) [reader, this.#unused] = [this.#unused, undefined];
    const bytes = reader?.bytes ?? this.file.store.open();
    bytes.role = 'fetch';
    claim(bytes);
    return reader ?? this.file.openReader(bytes, need === 'thorough' || undefined);
  }
}
