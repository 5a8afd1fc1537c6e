// The worker's half of a SourceBuffer: https://w3c.github.io/media-source/#sourcebuffer-segment-parser-loop
import { AnyVideoError, LIMITS, messageOf } from '@anyvideo/runtime';
import { damaged } from '../parsers/faults';
import { Mp4Parser } from '../parsers/mp4/mp4-parser';
import { readAdtsHeader, readMpegAudioHeader } from '../parsers/mpeg/audio-header';
import { AudioParser } from '../parsers/mpeg/audio-parser';
import { TsParser } from '../parsers/mpeg/ts-parser';
import type { InitSegment, ParserSink, SegmentParser, StreamTrack } from '../parsers/parser';
import { WebmParser } from '../parsers/webm/webm-parser';
import {
  type BufferCommand,
  type BufferState,
  type ByteStreamFormat,
  generatesTimestamps,
  ROUNDING,
} from './buffer-state';
import { divideIntoChunks } from './eviction';
import { FrameProcessor } from './frame-processor';
import { TrackBuffer } from './track-buffer';

export const PARSERS: Record<ByteStreamFormat, (sink: ParserSink) => SegmentParser> = {
  mp4: (sink) => new Mp4Parser(sink),
  webm: (sink) => new WebmParser(sink),
  mpegts: (sink) => new TsParser(sink),
  mp3: (sink) => new AudioParser(sink, readMpegAudioHeader),
  aac: (sink) => new AudioParser(sink, readAdtsHeader),
};

/**
 * Holds the frames of one SourceBuffer. Appended bytes go through the format's parser, whose frames a FrameProcessor
 * places on the timeline and adds to the TrackBuffer of their track.
 */
export class FrameStore {
  tracks: TrackBuffer[] = [];
  readonly #processor = new FrameProcessor();
  #parser: SegmentParser;
  /** The track buffers, by the track ids of the newest initialization segment. */
  #tracksById = new Map<number, TrackBuffer>();
  #initialDuration = Number.NaN;

  constructor(format: ByteStreamFormat) {
    this.#parser = this.#createParser(format);
  }

  /**
   * Runs one command, and wakes the cursors that wait for frames. A fault in the byte stream is returned in the state
   * instead of thrown, so that the page also learns of the frames before it.
   */
  run(command: BufferCommand): BufferState {
    try {
      this.#apply(command);
      return this.#describe();
    } catch (error) {
      this.#parser.reset();
      this.#processor.reset();
      const code = error instanceof AnyVideoError ? error.code : 'crashed';
      return { ...this.#describe(), error: { code, message: messageOf(error) } };
    } finally {
      for (const track of this.tracks) track.changed.notify();
    }
  }

  #apply(command: BufferCommand): void {
    switch (command.type) {
      case 'append':
        for (const [start, end] of command.evict) this.#remove(start, end);
        this.#processor.window = command.window;
        this.#parser.append(command.bytes);
        break;
      case 'remove':
        this.#remove(command.start, command.end);
        break;
      case 'mode':
        this.#parser.flush();
        this.#processor.setMode(command.mode);
        break;
      case 'offset':
        this.#parser.flush();
        this.#processor.setTimestampOffset(command.offset);
        break;
      case 'reset':
        this.#parser.flush();
        this.#parser.reset();
        if (command.format) this.#parser = this.#createParser(command.format);
        this.#processor.reset();
        break;
      case 'ended':
        for (const track of this.tracks) track.isEnded = command.isEnded;
        if (command.isEnded) this.#parser.flush();
        break;
    }
  }

  #createParser(format: ByteStreamFormat): SegmentParser {
    this.#processor.generatesTimestamps = generatesTimestamps(format);
    if (generatesTimestamps(format)) this.#processor.setMode('sequence');
    return PARSERS[format]({
      initSegment: (segment) => this.#initialize(segment),
      frame: (frame) => {
        const track = this.#tracksById.get(frame.trackId);
        if (track) this.#processor.process(frame, track);
      },
    });
  }

  /** https://w3c.github.io/media-source/#sourcebuffer-init-segment-received */
  #initialize({ tracks, duration }: InitSegment): void {
    if (!tracks.length) throw damaged('The initialization segment has no audio or video track.');
    if (tracks.length > LIMITS.tracks)
      throw new AnyVideoError('limit-exceeded', `The stream has more than ${LIMITS.tracks} tracks.`);
    if (!this.tracks.length) {
      this.tracks = tracks.map((info) => new TrackBuffer(info));
      this.#initialDuration = duration;
    }
    const matches = new Map(tracks.map((info) => [info.id, this.#match(info)]));
    if (tracks.length !== this.tracks.length || new Set(matches.values()).size !== tracks.length) throw mismatch();
    this.#tracksById = matches;
    for (const track of this.tracks) track.endRun();
  }

  /** Finds the buffer for a track of a later initialization segment. Its id matters only among several of its type. */
  #match({ type, id }: StreamTrack): TrackBuffer {
    const candidates = this.tracks.filter(({ info }) => info.type === type);
    const track = candidates.find(({ info }) => candidates.length === 1 || info.id === id);
    if (!track) throw mismatch();
    return track;
  }

  #remove(start: number, end: number): void {
    for (const track of this.tracks) track.remove(start - ROUNDING / 2, end - ROUNDING / 2);
  }

  #describe(): BufferState {
    const { tracks } = this;
    const chunks = divideIntoChunks(tracks);
    const outrun = tracks.filter(({ end, endGivenAt = end }) => end > endGivenAt);
    for (const track of outrun) track.endGivenAt = undefined;
    return {
      tracks: tracks.map(({ info }) => info),
      initialDuration: this.#initialDuration,
      ranges: tracks.map(({ ranges }) => ranges),
      gapTolerance: Math.max(0, ...tracks.map(({ gapTolerance }) => gapTolerance)),
      latestTime: Math.max(0, ...tracks.map(({ groups }) => groups.at(-1)?.latestTime ?? 0)),
      groupEnd: this.#processor.groupEnd,
      timestampOffset: this.#processor.timestampOffset,
      inMediaSegment: this.#parser.inMediaSegment,
      bytes: chunks.reduce((sum, { bytes }) => sum + bytes, this.#parser.pendingBytes),
      chunks,
      hasOutrunDecoder: outrun.length > 0,
    };
  }
}

const mismatch = () => damaged('The initialization segment does not have the same tracks as the first one.');
