// Reads the `moov` box: the initialization segment of fragmented MP4.
import type { CodecConfig } from '@anyvideo/wasm-decoder';
import { latin1 } from '../bytes';
import { damaged } from '../faults';
import type { StreamTrack } from '../parser';
import { audioTrack, videoTrack } from '../tracks';
import type { Box } from './boxes';
import { readAudioEntry, readVisualEntry } from './sample-entry';

export interface SampleDefaults {
  /** Counts from 1. */
  entry: number;
  duration: number;
  size: number;
  flags: number;
}

export interface MovieTrack {
  defaults: SampleDefaults;
  /** Absent for a track that is neither sound nor picture, whose samples are passed over. */
  media?: { info: StreamTrack; configs: CodecConfig[]; timescale: number; editShift: number };
}

export interface Movie {
  duration: number;
  tracks: Map<number, MovieTrack>;
}

/** Leaves `header`, an mvhd or mdhd box, at its duration. */
function readTimescale(header: Box): number {
  const timescale = header.skip(2 * header.full().timeSize).uint(4);
  if (!timescale) throw damaged(`${header.name} has a timescale of 0.`);
  return timescale;
}

/** Zero, and all bits set, both stand for an unknown duration. */
function readDuration(box: Box | undefined): number {
  const duration = box?.uint(box.timeSize) ?? 0;
  return box && duration < 2 ** (8 * box.timeSize) - 1 ? duration : 0;
}

/** Seconds by which the edit list moves the track: a leading empty edit, less the start of the first real one. */
function readEditShift(trak: Box, movieTimescale: number, timescale: number): number {
  const list = trak.find('edts')?.find('elst')?.full();
  let shift = 0;
  for (let count = list?.uint(4) ?? 0; list && count > 0; count--) {
    const duration = list.uint(list.timeSize);
    const mediaTime = list.int(list.timeSize);
    if (mediaTime >= 0) return shift - mediaTime / timescale;
    shift += duration / movieTimescale;
    list.skip(4);
  }
  return shift;
}

/** `tkhd` must stand just past the track's id. */
function readRotation(tkhd: Box): 0 | 90 | 180 | 270 {
  const cosine = tkhd.skip(20 + tkhd.timeSize).int(4);
  const sine = tkhd.int(4);
  if (Math.abs(sine) > Math.abs(cosine)) return sine > 0 ? 90 : 270;
  return cosine < 0 && tkhd.skip(8).int(4) < 0 ? 180 : 0;
}

function readMedia(trak: Box, id: number, tkhd: Box, movieTimescale: number): MovieTrack['media'] {
  const mdia = trak.require('mdia');
  const handler = latin1(mdia.require('hdlr').skip(8).take(4));
  if (handler !== 'vide' && handler !== 'soun') return undefined;
  const mdhd = mdia.require('mdhd');
  const timescale = readTimescale(mdhd);
  const letters = mdhd.skip(mdhd.timeSize).uint(2);
  const naming = { id, language: String.fromCharCode(...[10, 5, 0].map((shift) => 0x60 + ((letters >> shift) & 31))) };

  const stbl = mdia.require('minf').require('stbl');
  if (stbl.find('stts')?.full().uint(4))
    throw damaged('The MP4 has samples in its "moov" box, but MediaSource takes them only in fragments.');
  const boxes = stbl.require('stsd').skip(8).children();
  const entries = boxes.map((box) => (handler === 'vide' ? readVisualEntry(box) : readAudioEntry(box, timescale)));
  if (!entries[0]) throw damaged(`Track ${id} of the MP4 has no sample description.`);
  const { config, ...appearance } = entries[0];
  return {
    info:
      handler === 'vide'
        ? videoTrack(naming, config, { ...appearance, rotation: readRotation(tkhd) })
        : audioTrack(naming, config),
    configs: entries.map((entry) => entry.config),
    timescale,
    editShift: readEditShift(trak, movieTimescale, timescale),
  };
}

export function readMovie(moov: Box): Movie {
  const mvex = moov.find('mvex');
  if (!mvex) throw damaged('The MP4 is not fragmented (it has no "mvex" box), and MediaSource takes no other.');
  const mvhd = moov.require('mvhd');
  const timescale = readTimescale(mvhd);
  const duration = readDuration(mvex.find('mehd')?.full()) || readDuration(mvhd);

  const extensions = new Map<number, SampleDefaults>();
  for (const trex of mvex.children('trex')) {
    const id = trex.full().uint(4);
    extensions.set(id, { entry: trex.uint(4), duration: trex.uint(4), size: trex.uint(4), flags: trex.uint(4) });
  }
  const tracks = new Map<number, MovieTrack>();
  for (const trak of moov.children('trak')) {
    const tkhd = trak.require('tkhd').full();
    const id = tkhd.skip(2 * tkhd.timeSize).uint(4);
    if (tracks.has(id)) throw damaged(`The MP4 has two tracks with the id ${id}.`);
    const defaults = extensions.get(id) ?? { entry: 1, duration: 0, size: 0, flags: 0 };
    tracks.set(id, { defaults, media: readMedia(trak, id, tkhd, timescale) });
  }
  return { duration: duration / timescale || Number.POSITIVE_INFINITY, tracks };
}
