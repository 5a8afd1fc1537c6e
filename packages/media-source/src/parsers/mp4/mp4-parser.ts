// https://www.w3.org/TR/mse-byte-stream-format-isobmff/

import { checkUnitSize, damaged, MAX_UNIT_BYTES, mediaBeforeInit } from '../faults';
import { InputBuffer } from '../input-buffer';
import type { ParserSink, SegmentParser } from '../parser';
import { Box, type BoxHeader, readBoxHeader } from './boxes';
import { readFragment, type Sample } from './fragment';
import { type Movie, readMovie } from './movie';

const outsideData = () => damaged('An MP4 fragment has samples outside its "mdat" box.');

/** Parses fragmented MP4: `moov` is the initialization segment, and each `moof` with its `mdat` is a media segment. */
export class Mp4Parser implements SegmentParser {
  readonly #input = new InputBuffer();
  #movie: Movie | undefined;
  #nextBox = 0;
  #isReadingFragment = false;
  #fragmentStart = 0;
  /** The fragment's samples whose bytes have not arrived, in reverse order. */
  #samples: Sample[] = [];
  /** Bounds the bytes of samples, which may otherwise all point at the same data. */
  #unclaimedBytes = 0;
  #dataStart = Number.POSITIVE_INFINITY;
  #dataEnd = 0;

  constructor(readonly sink: ParserSink) {}

  get inMediaSegment(): boolean {
    return this.#isReadingFragment || this.#samples.length > 0 || this.#input.end < this.#dataEnd;
  }

  get pendingBytes(): number {
    return this.#input.length;
  }

  append(bytes: Uint8Array): void {
    this.#input.push(bytes);
    do this.#emitSamples();
    while (this.#readBox());
    if (!this.#samples.length) this.#input.dropBefore(this.#nextBox);
  }

  flush(): void {}

  reset(): void {
    this.#nextBox = this.#input.end;
    this.#input.dropBefore(this.#nextBox);
    this.#isReadingFragment = false;
    this.#samples = [];
    this.#dataEnd = 0;
  }

  #readBox(): boolean {
    const start = this.#nextBox;
    const header = readBoxHeader(this.#input.view(start));
    if (!header) return false;
    this.#check(header);
    const { type, size, headerSize } = header;
    if (type === 'moov' || type === 'moof') {
      this.#isReadingFragment = type === 'moof';
      if (this.#input.end < start + size) return false;
      const box = new Box(type, this.#input.view(start + headerSize, start + size));
      if (type === 'moov') this.#readMovie(box);
      else this.#readFragment(box, start);
    } else if (type === 'mdat') {
      this.#dataStart = Math.min(this.#dataStart, start + headerSize);
      this.#dataEnd = start + size;
      this.#unclaimedBytes += size;
    }
    this.#nextBox += size;
    return true;
  }

  #check({ type, size, headerSize }: BoxHeader): void {
    if (/^moo[fv]$/.test(type)) checkUnitSize(`The MP4 box "${type}"`, size);
    // Any four letters of text look like a box type, but the four before them make an implausible size.
    if (!/^[\w !]{4}$/.test(type) || size < headerSize || (size > MAX_UNIT_BYTES && type !== 'mdat'))
      throw damaged(`The data at byte ${this.#nextBox} of the stream is not an MP4 box.`);
    if (this.#samples.length && /moo[fv]|[fs]typ/.test(type)) throw outsideData();
  }

  #readMovie(moov: Box): void {
    this.#movie = readMovie(moov);
    const tracks = [...this.#movie.tracks.values()].flatMap(({ media }) => media?.info ?? []);
    this.sink.initSegment({ tracks, duration: this.#movie.duration });
  }

  #readFragment(moof: Box, start: number): void {
    if (!this.#movie) throw mediaBeforeInit();
    this.#samples = readFragment(moof, this.#movie).reverse();
    this.#isReadingFragment = false;
    this.#fragmentStart = start;
    this.#dataStart = Number.POSITIVE_INFINITY;
    this.#dataEnd = 0;
    this.#unclaimedBytes = 0;
  }

  /** Samples leave as their bytes arrive, without waiting for the rest of the `mdat` box. */
  #emitSamples(): void {
    const available = Math.min(this.#dataEnd, this.#input.end);
    for (let sample = this.#samples.at(-1); sample; sample = this.#samples.at(-1)) {
      const start = this.#fragmentStart + sample.offset;
      if (!available || start + sample.size > available) return;
      this.#unclaimedBytes -= sample.size;
      if (start < this.#dataStart || this.#unclaimedBytes < 0) throw outsideData();
      this.#samples.pop();
      this.sink.frame({ ...sample.frame, data: this.#input.view(start, start + sample.size).slice() });
    }
  }
}
