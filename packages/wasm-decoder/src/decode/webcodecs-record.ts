import type { DecoderReason } from '../types';

/** WebCodecs is given up for a track after this many failures, with no good run between them. */
const MAX_FAILURES = 3;
/** This many outputs in a row are a good run: about ten seconds. */
const GOOD_RUN = 300;
/** A failure within this many packets of an open key frame is put down to starting there. */
const START_PACKETS = 32;

/**
 * How WebCodecs has fared with one track, and so whether to use it from a given key frame on.
 *
 * After a failure WebAssembly decodes past the packets that WebCodecs had been given, as one of them may be the cause.
 * Two causes are not held against it: a decoder that the browser took back, and a start at an open key frame (one that
 * later pictures may look behind), which browsers need not accept.
 */
export class WebCodecsRecord {
  #failures = 0;
  #avoidedUntil = -Infinity;
  #refusesOpenKeys = false;
  /** What the decoder has done since it last started afresh. */
  #run = { isFromOpenKey: false, packets: 0, outputs: 0, latest: -Infinity };

  /** Undefined if WebCodecs may begin at this key frame. */
  objectionTo(time: number, isClosed: boolean): DecoderReason | undefined {
    if (this.#failures >= MAX_FAILURES) return 'failed-repeatedly';
    if (this.#refusesOpenKeys && !isClosed) return 'open-key-frame';
    return time <= this.#avoidedUntil ? 'failed' : undefined;
  }

  /** A read begins that does not follow a failure. */
  seek(): void {
    this.#avoidedUntil = -Infinity;
  }

  start(isClosed: boolean): void {
    this.#run = { isFromOpenKey: !isClosed, packets: 0, outputs: 0, latest: -Infinity };
  }

  sent(time: number): void {
    this.#run.packets++;
    this.#run.latest = Math.max(this.#run.latest, time);
  }

  received(count: number): void {
    this.#run.outputs += count;
    if (this.#run.outputs >= GOOD_RUN) this.#failures = 0;
  }

  /** The read failed, and resumes at `time`. */
  fail(time: number, wasReclaimed: boolean): void {
    const { isFromOpenKey, packets, outputs, latest } = this.#run;
    this.start(true);
    // One that is taken back before it gives anything could otherwise be tried for ever.
    if (wasReclaimed && outputs) return;
    if (isFromOpenKey && packets <= START_PACKETS && !this.#refusesOpenKeys) this.#refusesOpenKeys = true;
    else this.#failures++;
    this.#avoidedUntil = Math.max(time, latest);
  }
}
