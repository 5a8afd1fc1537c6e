import type { ElementView } from '@anyvideo/core';
import type { DecoderReason } from '@anyvideo/wasm-decoder';
import { mediaReport, type TrackReport } from './media-info';
import { playerOf } from './player-of';

/** One track that is playing. The counts run from when it was selected, and are null where the browser plays it. */
export interface TrackStats extends Pick<TrackReport, 'id' | 'type' | 'codec' | 'decoder'> {
  /** Why that decoder was chosen. */
  reason: DecoderReason | null;
  /** Pictures, or frames of compressed sound. Those that a seek decodes to reach its target count too. */
  framesDecoded: number | null;
  /** Pictures that were too late to show, since the load. */
  framesDropped: number;
  /** Seconds spent in the decoder, or waiting for it. */
  decodeTime: number | null;
  /** How many workers decode it at present. Threads that share one decoder count as one. */
  workers: number | null;
}

export interface PlaybackStats {
  tracks: TrackStats[];
  /** Bytes read from the source; null where the page or the browser reads it. */
  bytes: number | null;
  /** Requests that were made again after a failure; null with `bytes`. */
  retries: number | null;
  /** A live feed has broken off, and is being connected to again. */
  reconnecting: boolean;
  /** Seconds of media that are buffered beyond the position. */
  buffer: number;
}

export function playbackStats(view: ElementView): PlaybackStats {
  const player = playerOf(view);
  const { work = {}, bytes = null, retries = null, reconnecting = false } = player?.stats ?? {};
  const playing = mediaReport(view)?.tracks.filter(({ decoder }) => decoder) ?? [];
  const { currentTime } = view.element;
  const range = player?.buffered.find(([start, end]) => start <= currentTime && currentTime <= end);
  return {
    tracks: playing.map(({ id, type, codec, decoder }) => ({
      id,
      type,
      codec,
      decoder,
      reason: work[id]?.reason ?? null,
      framesDecoded: work[id]?.frames ?? null,
      framesDropped: (type === 'video' && player?.quality.droppedFrames) || 0,
      decodeTime: work[id]?.seconds ?? null,
      workers: work[id]?.workers ?? null,
    })),
    bytes,
    retries,
    reconnecting,
    buffer: range ? range[1] - currentTime : 0,
  };
}
