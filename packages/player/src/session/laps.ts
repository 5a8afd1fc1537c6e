import type { AudioChunk, Picture, Playout } from '@anyvideo/renderer';
import { Signal } from '@anyvideo/runtime';

/** Seconds. Tracks that end closer together than this, which is about a frame of compressed sound, end together. */
const SLACK = 0.03;
/** Seconds. The last picture is not held for longer than this on the word of the duration alone. */
const UNEXPLAINED = 0.1;
/** Seconds. A shorter loop would need its decoders restarted more often than they can be. */
const SHORTEST = 0.1;

/** One time through the media. */
interface Lap {
  /** The playout's time at which the media's time 0 plays. */
  readonly start: number;
  /** The media time up to which the decoders have delivered. */
  reached?: number;
  /** Set by the first track that goes on to the next lap. */
  next?: Lap;
  /** The playout ends with this lap. If the element loops, it then seeks. */
  isLast?: boolean;
}

/** Reads a track from a media time to its end. */
export type Read<Item> = (start: number) => AsyncIterable<Item>;

export interface LapHost {
  /** The duration that the element reports. */
  duration(): number;
  /** Whether a track of this type is selected, be it decoded just now or not. */
  hasTrack(type: 'audio' | 'video'): boolean;
  /** Gives the playout a new source of sound, from the current position. */
  restartSound(): void;
}

/**
 * Unrolls a loop. The playout's clock runs on past the end of the media, and each track's source goes on with a new
 * read from the start, shifted by the laps before it. So the start is decoded and queued while the end still plays.
 *
 * The sound decides how long a lap is: it gets to the end first, and a gap in it is the more easily noticed. Where it
 * ends well before the duration, the duration decides. If the pictures then prove that wrong, the lap ends in an
 * ordinary seek, and the next ones have the length that was observed.
 */
export class Laps {
  readonly #changed = new Signal();
  #lap: Lap = { start: 0 };
  /** The lap that the source of sound is reading. */
  #sound: { lap: Lap } | undefined;
  #loops = false;
  #isReversed = false;
  #observedLength: number | undefined;

  constructor(
    private readonly playout: Pick<Playout, 'currentTime' | 'moveTo' | 'stepTo' | 'endAt'>,
    private readonly host: LapHost,
  ) {}

  /** The position in the media. Once the clock has passed the end of the lap, it is beyond the end until `wrap`. */
  get time(): number {
    return this.#isReversed ? Math.max(-this.playout.currentTime, 0) : this.playout.currentTime - this.#lap.start;
  }

  /** Whether the media plays backwards, from `reverseFrom` until the next `moveTo`. */
  get isReversed(): boolean {
    return this.#isReversed;
  }

  /** The media time up to which the decoders have delivered in this lap; undefined before their first output. */
  get reached(): number | undefined {
    return this.#lap.reached;
  }

  /** Media seconds until the next lap begins; Infinity if none is queued. */
  get timeToWrap(): number {
    const { next, isLast } = this.#lap;
    return next && !isLast ? next.start - this.playout.currentTime : Infinity;
  }

  /** Whether the playout is going to end with this lap. */
  get isLast(): boolean {
    return !!this.#lap.isLast;
  }

  /** Makes the lap that the clock has got to the current one. Returns the length of the one before, if it was another. */
  wrap(): number | undefined {
    let length: number | undefined;
    while (this.#lap.next && this.timeToWrap <= 0) {
      length = this.#lap.next.start - this.#lap.start;
      this.#lap = this.#lap.next;
    }
    return length;
  }

  /** The media time of a picture that the playout presents, which may be the first of the next lap. */
  mediaTime(playoutTime: number, duration = 0): number {
    if (this.#isReversed) return -(playoutTime + duration);
    let lap = this.#lap;
    while (lap.next && lap.next.start <= playoutTime) lap = lap.next;
    return playoutTime - lap.start;
  }

  setLoop(loops: boolean): void {
    this.#loops = loops;
    if (!loops && this.#lap.next) this.#endWith(this.#lap);
  }

  /** Drops the playout's sources, and begins a first lap at `time`. */
  moveTo(time: number): void {
    this.playout.moveTo(time);
    this.#lap = { start: 0 };
    this.#isReversed = false;
  }

  /** Drops the playout's sources. Its clock only runs forwards, so it is given the media's times with a minus sign. */
  reverseFrom(time: number): void {
    this.moveTo(-time);
    this.#isReversed = true;
    this.playout.endAt(0);
  }

  /** As the playout's `stepTo`, within the first lap and before any track has reached its end. */
  stepTo(time: number): boolean {
    const { start, next, isLast } = this.#lap;
    return !this.#isReversed && !start && !next && !isLast && !!this.playout.stepTo?.(time);
  }

  /** A source for the playout that begins at the media time `start`, and is heard `delay` seconds after its times. */
  sound(read: Read<AudioChunk>, start: number, delay: number): AsyncIterator<AudioChunk> {
    const reader = { lap: this.#lap };
    this.#sound = reader;
    const leave = () => {
      if (this.#sound === reader) this.#sound = undefined;
      this.#changed.notify();
    };
    return stoppable(this.#chunks(reader, read(start), read, delay, leave), leave);
  }

  /** A source for the playout that begins at the position. Each read is given the position on its own timeline. */
  pictures(read: (start: number, position: () => number) => AsyncIterable<Picture>): AsyncIterator<Picture> {
    const reader = { isStopped: false };
    const readLap = (lap: Lap, start: number) => read(start, () => this.playout.currentTime - lap.start);
    return stoppable(this.#pictures(reader, this.#lap, readLap(this.#lap, this.time), readLap), () => {
      reader.isStopped = true;
      this.#changed.notify();
    });
  }

  async *#chunks(
    reader: { lap: Lap },
    first: AsyncIterable<AudioChunk>,
    read: Read<AudioChunk>,
    delay: number,
    leave: () => void,
  ): AsyncGenerator<AudioChunk, void> {
    for (let chunks = first; ; chunks = read(0)) {
      const { lap } = reader;
      let end: number | undefined;
      for await (const chunk of chunks) {
        end = chunk.time + (chunk.channels[0]?.length ?? 0) / chunk.sampleRate;
        lap.reached = Math.max(lap.reached ?? 0, end);
        yield { ...chunk, time: chunk.time + lap.start + delay };
      }
      // A track that has nothing from its very start has no say in the loop.
      if (this.#sound !== reader || (end === undefined && chunks !== first)) return leave();
      const next = this.#lapAfter(lap, this.#lengthBy(end, 'video'));
      if (!next) return leave();
      reader.lap = next;
      this.#changed.notify();
    }
  }

  async *#pictures(
    reader: { isStopped: boolean },
    firstLap: Lap,
    first: AsyncIterable<Picture>,
    read: (lap: Lap, start: number) => AsyncIterable<Picture>,
  ): AsyncGenerator<Picture, void> {
    for (let lap = firstLap, pictures = first; ; pictures = read(lap, 0)) {
      let end: number | undefined;
      for await (const picture of pictures) {
        end = picture.time + picture.duration;
        lap.reached = Math.max(lap.reached ?? 0, end);
        if (this.#fits(picture, lap)) yield Object.assign(picture, { time: picture.time + lap.start });
        else picture.close();
      }
      if (reader.isStopped) return;
      if (end === undefined) return this.#endWith(lap);
      while (this.#loops && !reader.isStopped && this.#awaitsSound(lap)) await this.#changed.wait();
      if (reader.isStopped) return;
      // With the sound finished too, the media's real length is known. The duration may have overstated it.
      const reached = lap.reached ?? end;
      if (this.#sound && lap.next && reached < lap.next.start - lap.start - SLACK) {
        this.#observedLength = reached;
        return this.#endWith(lap, lap.start + reached);
      }
      const length = this.#lengthBy(end, 'audio');
      // Without the sound, which is not decoded while muted, a longer track cannot be told from a wrong duration.
      if (!lap.next && length > reached + UNEXPLAINED) this.#endWith(lap);
      if (lap.isLast && this.#loops) this.#observedLength = reached;
      const next = this.#lapAfter(lap, length);
      if (!next) return;
      lap = next;
    }
  }

  #awaitsSound(lap: Lap): boolean {
    return !!this.#sound && this.#sound.lap.start <= lap.start;
  }

  /** The length of a lap in which one track ends at `end`, while the end of the `other` is not known. */
  #lengthBy(end: number | undefined, other: 'audio' | 'video'): number {
    const expected = this.#observedLength ?? this.host.duration();
    return end === undefined || (this.host.hasTrack(other) && end < expected - SLACK) ? expected : end;
  }

  /** Whether a picture is to be shown. One that reaches well into the next lap shows that this one is too short. */
  #fits({ time, duration }: Picture, lap: Lap): boolean {
    const excess = lap.next ? lap.start + time - lap.next.start : -Infinity;
    if (excess < 0 || excess + duration <= SLACK || lap !== this.#lap) return excess < 0;
    lap.next = undefined;
    lap.isLast = true;
    this.playout.endAt(Infinity);
    this.host.restartSound();
    return true;
  }

  #lapAfter(lap: Lap, length: number): Lap | undefined {
    if (!this.#loops || !(length >= SHORTEST && length < Infinity)) this.#endWith(lap);
    if (lap.isLast) return undefined;
    lap.next ??= { start: lap.start + length };
    return lap.next;
  }

  /** If a track has already gone on to the next lap, the playout has to be told where to stop. */
  #endWith(lap: Lap, end = lap.next?.start): void {
    let first = this.#lap;
    while (first !== lap && first.next && !first.isLast) first = first.next;
    // An end that has been set for this lap or an earlier one stands.
    if (end !== undefined && first === lap && !lap.isLast) this.playout.endAt(end);
    lap.isLast = true;
  }
}

/** A generator hears of `return()` only at its next `yield`, too late to keep it from starting another read. */
function stoppable<Item>(items: AsyncGenerator<Item, void>, onStop: () => void): AsyncIterator<Item> {
  return {
    next: () => items.next(),
    return() {
      onStop();
      return items.return();
    },
  };
}
