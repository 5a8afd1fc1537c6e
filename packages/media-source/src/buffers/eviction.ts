// https://w3c.github.io/media-source/#sourcebuffer-coded-frame-eviction
import type { Ranges } from '@anyvideo/wasm-decoder';
import type { BufferState, Chunk } from './buffer-state';
import type { TrackBuffer } from './track-buffer';

const MIB = 2 ** 20;

/** The bytes that one SourceBuffer may hold. */
export const quotaOf = (hasVideo: boolean): number => (hasVideo ? 150 : 12) * MIB;

const CHUNKS_IN_QUOTA = 64;

/** Divides the timeline at key frames of the video, where there is one, and at every gap. */
export function divideIntoChunks(tracks: TrackBuffer[]): Chunk[] {
  const filled = tracks.filter(({ groups }) => groups.length);
  const lead = filled.find(({ info }) => info.type === 'video') ?? filled[0];
  if (!lead) return [];
  const size = quotaOf(lead.info.type === 'video') / CHUNKS_IN_QUOTA;
  let chunk: Chunk = { start: Number.NEGATIVE_INFINITY, end: Number.POSITIVE_INFINITY, bytes: 0 };
  const chunks = [chunk];
  let reached = Number.POSITIVE_INFINITY;
  for (const group of lead.groups) {
    if (chunk.bytes >= size || group.start > reached + lead.gapTolerance) {
      chunk.end = group.start;
      chunk = { start: group.start, end: Number.POSITIVE_INFINITY, bytes: 0 };
      chunks.push(chunk);
    }
    chunk.bytes += group.bytes;
    reached = group.end;
  }
  for (const track of filled.filter((other) => other !== lead)) {
    let index = 0;
    for (const group of track.groups) {
      while (group.start >= (chunks[index]?.end ?? Number.POSITIVE_INFINITY)) index++;
      (chunks[index] ?? chunk).bytes += group.bytes;
    }
  }
  return chunks;
}

/**
 * What to remove so that `incoming` more bytes fit, or null when they cannot. What has been played goes first, oldest
 * first; then what lies furthest ahead, beyond both the range that is playing and the one being appended to.
 */
export function planEviction(state: BufferState, buffered: Ranges, position: number, incoming: number): Ranges | null {
  const isSoundOnly = state.tracks.length > 0 && state.tracks.every(({ type }) => type === 'audio');
  let excess = state.bytes + incoming - quotaOf(!isSoundOnly);
  const rangeAround = (time: number) =>
    buffered.find(([start, end]) => start <= time + 1 && time <= end + 1) ?? [time, time];
  const playingEnd = rangeAround(position)[1];
  const [appendStart, appendEnd] = rangeAround(state.groupEnd);
  const behind = state.chunks.filter(
    ({ start, end }) => end <= position && (end < state.groupEnd || start > state.groupEnd),
  );
  const ahead = state.chunks.filter(
    ({ start, end }) => start > playingEnd && (start > appendEnd || end <= appendStart),
  );
  const plan: Ranges = [];
  for (const { start, end, bytes } of [...behind, ...ahead.reverse()]) {
    if (excess <= 0) break;
    plan.push([start, end]);
    excess -= bytes;
  }
  return excess <= 0 ? plan : null;
}
