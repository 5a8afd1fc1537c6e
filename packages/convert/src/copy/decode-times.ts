// Packets say only when they are shown. MP4 and MPEG-TS also want the time at which each is decoded, which must rise
// from packet to packet and never be later than the time at which it is shown.
import type { Packet, VideoTrackInfo } from '@anyvideo/wasm-decoder';
import type { Job, OutputPacket } from '../job';

/** Seconds: more than one tick of any container that stores decode times. */
const STEP = 0.000012;
const FALLBACK_FRAME_RATE = 25;
/** The most packets by which any codec delays a picture. */
const MAX_REORDER = 16;

/** How many packets ahead one has to look to find the picture that is shown next. */
export const reorderDepth = ({ config }: VideoTrackInfo): number =>
  /^(h264|hevc|vvc|mpeg)/.test(config.codec) ? MAX_REORDER : 1;

/**
 * Deals the display times out again in rising order, less the longest delay that reordering causes. Each picture also
 * gets the duration that lasts until the next one is shown, as containers often state none.
 */
export class DecodeTimes {
  readonly #queue: Packet[] = [];
  /** Sorted: the times of the queued packets, and of up to `depth` before them. */
  readonly #times: number[] = [];
  #dealt = 0;
  #delay: number | undefined;
  #previous = -Infinity;

  constructor(private readonly depth: number) {}

  /** Gives a packet that was added earlier, once enough have followed it. */
  add(packet: Packet): OutputPacket | undefined {
    this.#times.splice(this.#times.findLastIndex((time) => time <= packet.time) + 1, 0, packet.time);
    return this.#queue.push(packet) > this.depth ? this.#next() : undefined;
  }

  *drain(): Generator<OutputPacket> {
    while (this.#queue.length) yield this.#next();
  }

  #next(): OutputPacket {
    const [queue, times] = [this.#queue, this.#times];
    this.#delay ??= Math.max(...queue.map(({ time }, index) => (times[index] as number) - time));
    // Where later pictures are reordered further than the first were, these must still be decoded in time.
    const latest = Math.min(...queue.map(({ time }, index) => time - index * STEP));
    this.#previous = Math.max(Math.min((times[this.#dealt] as number) - this.#delay, latest), this.#previous + STEP);
    const packet = queue.shift() as Packet;
    const until = times.find((time) => time > packet.time);
    if (this.#dealt < this.depth) this.#dealt++;
    else times.shift();
    return {
      ...packet,
      decodeTime: this.#previous,
      duration: until === undefined ? packet.duration : until - packet.time,
    };
  }
}

export async function* withDecodeTimes(
  packets: AsyncIterable<Packet>,
  { format, end }: Job,
  track: VideoTrackInfo,
): AsyncGenerator<OutputPacket, void> {
  const times = new DecodeTimes(reorderDepth(track));
  async function* timed() {
    for await (const packet of packets) {
      const ready = times.add(packet);
      if (ready) yield ready;
    }
    yield* times.drain();
  }
  let held: OutputPacket | undefined;
  for await (const packet of timed()) {
    packet.duration ||= 1 / (track.frameRate || FALLBACK_FRAME_RATE);
    if (packet.time < end) packet.duration = Math.min(packet.duration, end - packet.time);
    // A fragment's durations must add up to the decode time at which the next one begins.
    if (held && format.isFragmented) held.duration = (packet.decodeTime as number) - (held.decodeTime as number);
    if (held) yield held;
    held = packet;
  }
  if (held) yield held;
}
