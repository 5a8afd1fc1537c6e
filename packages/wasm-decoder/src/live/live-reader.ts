import type { InputConnection } from '../bytes/input-connection';
import { secondsNow } from '../bytes/retries';
import type { TimedPacket } from '../demux/packet-reader';
import type { MediaFile } from '../file/media-file';
import type { Packet, TrackInfo } from '../types';

/** How many bytes stay cached once they are demuxed. The demuxer may step back a little to resynchronise. */
const DEMUXED_BYTES = 4 * 2 ** 20;
/** Seconds. Video that refreshes gradually may never mark a key frame, so it is waited for no longer than this. */
const MAX_KEY_FRAME_WAIT = 12;

/** For each track of a new connection, the track of the first that it continues: by type, the defaults first. */
function matchTracks(first: TrackInfo[], next: TrackInfo[]): Map<number, TrackInfo> {
  const ranked = (tracks: TrackInfo[]) => [...tracks].sort((a, b) => +b.isDefault - +a.isDefault);
  const unmatched = ranked(first);
  const matches = new Map<number, TrackInfo>();
  for (const { id, type } of ranked(next)) {
    const index = unmatched.findIndex((track) => track.type === type);
    if (index >= 0) matches.set(id, unmatched.splice(index, 1)[0] as TrackInfo);
  }
  return matches;
}

/**
 * Reads the packets of a live feed, and connects again when it breaks off. Each connection is probed as a stream of
 * its own, since its header and clock may be new, and is spliced on where the one before ended.
 */
export class LiveReader {
  onchange: (() => void) | undefined;
  /** Set from a break until a new connection has given a packet. */
  #outage: { since: number; failures: number } | undefined;
  #file: MediaFile;
  /** Undefined on the first connection, whose packets pass unchanged. */
  #matches: Map<number, TrackInfo> | undefined;
  /** The tracks that have had a packet from this connection. */
  readonly #started = new Set<number>();
  #offset = 0;
  #end = 0;

  constructor(
    private readonly first: MediaFile,
    private readonly connection: InputConnection,
    /** Probes the connection's current store. */
    private readonly probe: () => Promise<MediaFile>,
  ) {
    this.#file = this.#begin(first);
  }

  get isReconnecting(): boolean {
    return !!this.#outage;
  }

  /** The next packet, with the id of its track in the first connection; null once the feed has ended in good order. */
  async read(): Promise<{ trackId: number; packet: Packet } | null> {
    for (;;) {
      let timed: TimedPacket | null;
      try {
        timed = await this.#file.firstReader.packets.read();
      } catch (error) {
        if (!this.connection.mayReconnect) throw error;
        await this.#reconnect(error);
        continue;
      }
      const spliced = timed && this.#splice(timed);
      if (spliced === undefined) continue;
      this.#outage = undefined;
      return spliced;
    }
  }

  #begin(file: MediaFile): MediaFile {
    // A demuxer that reads tracks separately jumps back and forth between them, so it gets the whole cache.
    if (!file.traits.readsTracksAlone) file.firstReader.bytes.historyLimit = DEMUXED_BYTES;
    file.firstReader.packets.select('all');
    return file;
  }

  /** Undefined for a packet that is left out. */
  #splice(timed: TimedPacket): { trackId: number; packet: Packet } | undefined {
    const track = this.#matches ? this.#matches.get(timed.track.id) : timed.track;
    if (!track) return;
    const isFirst = !!this.#matches && !this.#started.has(track.id);
    // Pictures from the middle of a group would be decoded against those of the old connection.
    if (isFirst && track.type === 'video' && !timed.key && timed.time < MAX_KEY_FRAME_WAIT) return;
    const packet = timed.take();
    packet.time += this.#offset;
    if (isFirst) packet.config ??= timed.track.config;
    this.#started.add(track.id);
    if (track.type !== 'subtitle') this.#end = Math.max(this.#end, packet.time + packet.duration);
    return { trackId: track.id, packet };
  }

  async #reconnect(cause: unknown): Promise<void> {
    const outage = this.#outage ?? { since: secondsNow(), failures: 0 };
    this.#outage = outage;
    this.onchange?.();
    // A camera that is restarting may well answer with 404 or an error page, so every kind of failure is retried.
    for (let error = cause; ; ) {
      if (this.connection.retries.isOverdue(outage.since)) throw error;
      await this.connection.reconnect(error, ++outage.failures);
      try {
        this.#file = this.#begin(await this.probe());
        break;
      } catch (next) {
        error = next;
      }
    }
    const match = () => {
      this.#matches = matchTracks(this.first.info.tracks, this.#file.info.tracks);
    };
    match();
    this.#file.roster.onchange = match;
    this.#started.clear();
    this.#offset = this.#end;
  }
}
