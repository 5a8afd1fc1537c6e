// https://www.w3.org/TR/mse-byte-stream-format-mpeg-audio/
import { latin1 } from '../bytes';
import { damaged } from '../faults';
import { InputBuffer } from '../input-buffer';
import type { ParserSink, SegmentParser } from '../parser';
import { audioTrack } from '../tracks';
import { AUDIO_HEADER_SIZE, type AudioHeader, type AudioHeaderReader } from './audio-header';

const TRACK_ID = 1;

/** How far the search for the next frame goes. Runs of zeros, which pad tags, are not counted. */
const MAX_JUNK_BYTES = 16384;

/** Enough of a tag to tell its size. */
const TAG_HEADER_SIZE = 32;

/** The size of the ID3v2, ID3v1 or APE tag that `bytes` begins with: 0 for none, null while that is not known. */
function tagSize(bytes: Uint8Array): number | null {
  const text = latin1(bytes.subarray(0, AUDIO_HEADER_SIZE));
  if (text.startsWith('TAG')) return 128;
  if (text.startsWith('ID3')) {
    if (bytes.length < 10) return null;
    const size = bytes.subarray(6, 10).reduce((sum, byte) => sum * 128 + (byte & 127), 0);
    return size + ((bytes[5] ?? 0) & 0x10 ? 20 : 10);
  }
  if (text !== 'APETAGEX') return 0;
  if (bytes.length < TAG_HEADER_SIZE) return null;
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const isHeader = view.getUint32(20, true) & (1 << 29);
  return TAG_HEADER_SIZE + (isHeader ? view.getUint32(12, true) : 0);
}

/** Encoders put a file's statistics into a frame of silence, after its side information. */
function isStatistics({ config }: AudioHeader, frame: Uint8Array): boolean {
  const hasLabel = (at: number) => /^(Xing|Info|VBRI)$/.test(latin1(frame.subarray(at, at + 4)));
  return config.codec === 'mp3' && [13, 21, 36].some((at) => hasLabel(at) && !frame.subarray(6, at).some(Boolean));
}

const isAlike = (a: AudioHeader, b: AudioHeader | null): boolean =>
  a.duration === b?.duration && a.config.codec === b.config.codec && a.config.channels === b.config.channels;

/**
 * Parses a bare MPEG audio or ADTS stream. Its frames carry no timestamps, so all are given the time 0, and the
 * SourceBuffer lays them end to end.
 */
export class AudioParser implements SegmentParser {
  readonly #input = new InputBuffer();
  #next = 0;
  #junkBytes = 0;
  #lastHeader: AudioHeader | undefined;
  inMediaSegment = false;

  constructor(
    readonly sink: ParserSink,
    readonly readHeader: AudioHeaderReader,
  ) {}

  get pendingBytes(): number {
    return this.#input.length;
  }

  append(bytes: Uint8Array): void {
    this.#input.push(bytes);
    for (let size = this.#read(); size; size = this.#read()) this.#next += size;
    this.#input.dropBefore(this.#next);
  }

  flush(): void {}

  reset(): void {
    this.#next = this.#input.end;
    this.#input.dropBefore(this.#next);
    this.#junkBytes = 0;
    this.inMediaSegment = false;
  }

  /** Gives the number of bytes used, or null to wait for more. */
  #read(): number | null {
    const bytes = this.#input.view(this.#next);
    this.inMediaSegment = false;
    if (bytes.length < AUDIO_HEADER_SIZE) return null;
    const header = this.readHeader(bytes);
    if (!header) {
      const size = tagSize(bytes);
      if (size) this.#junkBytes = 0;
      return size === 0 ? this.#skipJunk(bytes) : size;
    }
    // Junk imitates a header now and then, so an unexpected frame counts only if a like one follows.
    const isDoubtful = this.#junkBytes > 0 || !isAlike(header, this.#lastHeader ?? header);
    if (bytes.length < header.size + (isDoubtful ? AUDIO_HEADER_SIZE : 0)) {
      this.inMediaSegment = true;
      return null;
    }
    if (isDoubtful && !isAlike(header, this.readHeader(bytes.subarray(header.size)))) return this.#skipJunk(bytes);
    this.#junkBytes = 0;
    this.#emit(header, bytes.subarray(header.skip, header.size));
    return header.size;
  }

  #skipJunk(bytes: Uint8Array): number {
    if (bytes[0] && ++this.#junkBytes > MAX_JUNK_BYTES)
      throw damaged(`The stream has no audio frame of the SourceBuffer's type in ${MAX_JUNK_BYTES} bytes.`);
    return 1;
  }

  #emit(header: AudioHeader, frame: Uint8Array): void {
    const { config, duration } = header;
    if (!this.#lastHeader)
      this.sink.initSegment({ tracks: [audioTrack({ id: TRACK_ID }, config)], duration: Number.POSITIVE_INFINITY });
    this.#lastHeader = header;
    if (isStatistics(header, frame)) return;
    this.sink.frame({ trackId: TRACK_ID, config, data: frame.slice(), time: 0, decodeTime: 0, duration, key: true });
  }
}
