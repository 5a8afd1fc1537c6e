// What the stages of a conversion share. Times are seconds on the source's timeline until the writer moves them.
import type { Media, openMedia, Packet, TrackInfo } from '@anyvideo/wasm-decoder';
import type { Cutoff } from './cutoff';
import type { Format } from './formats';
import type { TrackRoute } from './options';

/** Times that differ by less than this are the same: Matroska rounds to milliseconds. */
export const TOLERANCE = 0.00075;

/** What the entry script lends the lazy module, which would otherwise carry a second copy of it. */
export interface Host {
  Media: typeof Media;
  openMedia: typeof openMedia;
  /** The address against which the file names of @ffmpeg/core are resolved. */
  coreBase: URL;
}

/** One pass over a range of the media. */
export interface Job {
  host: Host;
  media: Media;
  format: Format;
  start: number;
  end: number;
  /** Aborted when the job is over, however it ends. Every stage frees what it holds then. */
  signal: AbortSignal;
  /** Where the caller may end the job before its `end`. */
  cutoff?: Cutoff;
}

/** A packet on its way to the writer. `duration` includes what `trimEnd` drops. */
export interface OutputPacket extends Packet {
  /** `time` by default. */
  decodeTime?: number;
}

/** Says that a track has nothing before this time, so that the other tracks need not wait for its next packet. */
export interface Gap {
  time: number;
  data?: undefined;
}

export interface OutputTrack {
  /** The track as it is to be written. */
  info: TrackInfo;
  /** Seconds of sound at the start that a player decodes and drops. */
  priming?: number;
  packets: AsyncGenerator<OutputPacket | Gap, void>;
  /** Undefined if the range holds nothing of the track. */
  first: OutputPacket | Gap | undefined;
}

export interface Route extends TrackRoute {
  open(job: Job): Promise<OutputTrack>;
}
