// Reads the `moof` box: where a media segment's samples lie, and when they play.
import { AnyVideoError } from '@anyvideo/runtime';
import { checkUnitSize, damaged } from '../faults';
import type { CodedFrame } from '../parser';
import type { Box } from './boxes';
import type { Movie, SampleDefaults } from './movie';

export interface Sample {
  /** From the first byte of the `moof` box. */
  offset: number;
  size: number;
  frame: Omit<CodedFrame, 'data'>;
}

/** Samples that take their every field from the defaults cost no bytes, so a tiny box can declare billions. */
const MAX_SAMPLES = 2 ** 19;

const NOT_SYNC = 0x10000;
const DEFAULT_BASE_IS_MOOF = 0x20000;

const optional = (box: Box, flag: number, fallback: number): number => (box.flags & flag ? box.uint(4) : fallback);

/** `tfhd` must stand just past the track's id. */
function readDefaults(tfhd: Box, track: SampleDefaults): SampleDefaults {
  if (tfhd.flags & 1)
    throw damaged('An MP4 fragment addresses its data from the start of the file; it must use "default-base-is-moof".');
  return {
    entry: optional(tfhd, 0x2, track.entry),
    duration: optional(tfhd, 0x8, track.duration),
    size: optional(tfhd, 0x10, track.size),
    flags: optional(tfhd, 0x20, track.flags),
  };
}

const isKey = (flags: number): boolean => !(flags & NOT_SYNC) && ((flags >> 24) & 3) !== 1;

/** The samples of all tracks, interleaved by time, each track's in decode order. */
export function readFragment(moof: Box, movie: Movie): Sample[] {
  const samples: Sample[] = [];
  let declared = 0;
  let offset = 0;
  for (const traf of moof.children('traf')) {
    const tfhd = traf.require('tfhd').full();
    const trackId = tfhd.uint(4);
    const track = movie.tracks.get(trackId);
    if (!track) throw damaged(`An MP4 fragment is of track ${trackId}, which the initialization segment lacks.`);
    const { media } = track;
    const defaults = readDefaults(tfhd, track.defaults);
    const config = media?.configs[Math.max(defaults.entry, 1) - 1];
    if (media && !config) throw damaged(`Track ${trackId} of the MP4 has no sample description ${defaults.entry}.`);
    const tfdt = traf.require('tfdt').full();
    let ticks = tfdt.version ? tfdt.int(8) : tfdt.uint(4);
    const base = tfhd.flags & DEFAULT_BASE_IS_MOOF ? 0 : offset;
    offset = base;

    for (const trun of traf.children('trun')) {
      const count = trun.full().uint(4);
      declared += count;
      if (declared > MAX_SAMPLES)
        throw new AnyVideoError('limit-exceeded', `An MP4 fragment declares more than ${MAX_SAMPLES} samples.`);
      if (trun.flags & 0x1) offset = base + trun.int(4);
      const firstFlags = optional(trun, 0x4, defaults.flags);
      for (let index = 0; index < count; index++) {
        const duration = optional(trun, 0x100, defaults.duration);
        const size = optional(trun, 0x200, defaults.size);
        const flags = optional(trun, 0x400, index ? defaults.flags : firstFlags);
        // Signed in either version: muxers put negative offsets into version 0 too.
        const lead = optional(trun, 0x800, 0) | 0;
        checkUnitSize('An MP4 sample', size);
        if (media && config && size) {
          const frame = {
            trackId,
            config,
            time: (ticks + lead) / media.timescale + media.editShift,
            decodeTime: ticks / media.timescale + media.editShift,
            duration: duration / media.timescale,
            key: media.info.type === 'audio' || isKey(flags),
          };
          samples.push({ offset, size, frame });
        }
        ticks += duration;
        offset += size;
      }
    }
  }
  // Sequence mode starts the timeline at the first frame that it sees, which must be the earliest to be shown.
  const delays = new Map<number, number>();
  for (const { frame } of samples)
    if (!delays.has(frame.trackId)) delays.set(frame.trackId, frame.time - frame.decodeTime);
  const rank = ({ frame }: Sample) => frame.decodeTime + (delays.get(frame.trackId) ?? 0);
  return samples.sort((a, b) => rank(a) - rank(b));
}
