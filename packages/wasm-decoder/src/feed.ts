// The seam between whatever yields packets (a file, a live stream, a MediaSource) and the decoders.
import type { Attachment, MediaInfo, Packet, Ranges, TrackInfo } from './types';

export interface PacketBatch {
  packets: Packet[];
  /** The track has nothing more before about this time. Lets a consumer tell a gap from a stall. */
  until: number;
  /** No batch follows. */
  end: boolean;
}

/** Reads one track, independently of every other cursor. */
export interface PacketCursor {
  /**
   * One call at a time. Waits for data; an empty batch only moves `until`. The caller owns the packets' buffers.
   * `inBulk` says that the caller will read far ahead, so a long batch saves round trips and holds nothing up.
   */
  next(inBulk?: boolean): Promise<PacketBatch>;
  /** Also ends a `next()` that is waiting. */
  close(): void;
}

/** Lives in a worker, and serves decode workers over ports: see `servePackets`. */
export interface PacketSource {
  /** Starts at or before the last key frame at or before `start`, or at the first one after it if there is none. */
  read(trackId: number, start: number): PacketCursor;
  /** The times of a track's key frames, where an index gives them without reading the packets. */
  indexedKeyFrames?(trackId: number): Promise<number[] | undefined>;
}

/** How much of the media is there. Times are seconds. */
export interface FeedStatus {
  duration: number;
  buffered: Ranges;
  seekable: Ranges;
  /** 'waiting' is a request that yields no bytes, and 'idle' means that none are wanted for now. */
  network: 'loading' | 'waiting' | 'idle' | 'complete';
  /** How many bytes have been read from the source so far, those read twice included. */
  bytes?: number;
  /** How many times a request, read or connection has been made again after a failure. */
  retries?: number;
  /** A live feed has broken off, and is being connected to again. */
  reconnecting?: boolean;
  /** The tracks that probing did not find, as a broadcast's may begin at any time. They are in `info.tracks` too. */
  lateTracks?: TrackInfo[];
}

/**
 * Where a feed's packets come from. A 'file' can be read at any position, a 'live' stream holds only what has lately
 * arrived, and a 'media-source' holds only what the page has appended.
 */
export type FeedKind = 'file' | 'live' | 'media-source';

/** The page's handle on a source of packets (a PacketSource in a worker): its tracks, its status and its ports. */
export interface Feed {
  readonly info: MediaInfo;
  readonly status: FeedStatus;
  /** Data arrives as it is produced, so time lost in a stall should be made up. */
  readonly live: boolean;
  /** By default 'live' if `live` is set, and otherwise 'file'. */
  readonly kind?: FeedKind;
  /** @deprecated Nothing reads it. A MediaSource's feed has the `kind` 'media-source'. */
  readonly exact?: boolean;
  /** A port on which `servePackets` serves this track, until the signal is aborted. */
  connect(trackId: number, signal?: AbortSignal): Promise<MessagePort>;
  /** @deprecated Nothing reads it. Every track is decoded from its own packets. */
  transcodes?(trackId: number): boolean;
  /**
   * Rejects in place of `pending` if the feed is lost or closed first: a port to a dead worker just falls silent. Given
   * the signal of a `connect`, it also rejects if the feed has since moved to another worker.
   */
  guard?<Result>(pending: Promise<Result>, signal?: AbortSignal): Promise<Result>;
  /** The attached fonts, where `info` may lack them because they have not been read yet. */
  fonts?(): Promise<Attachment[]>;
  /** Calls back whenever `status` changes, or once if the feed fails; returns the way to stop. */
  watch(onStatus: () => void, onError: (error: Error) => void): () => void;
  /**
   * Whether to fetch beyond what cursors ask for. While that is `postponed`, the network counts as loading. As long as
   * the player `canPlay` from what it has, a download that keeps failing is no error.
   */
  setReadAhead(enabled: boolean, postponed?: boolean, canPlay?: boolean): void;
  close(): void;
}
