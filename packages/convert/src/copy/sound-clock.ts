import type { CodecConfig, Packet } from '@anyvideo/wasm-decoder';
import { OPUS_RATE } from '../audio-codecs';

/** Seconds by which containers round times and durations. */
const ROUNDING = 0.0015;

/** The numbers of samples that a packet can hold, the most usual first. */
const PACKET_SAMPLES: Record<string, number[]> = {
  aac: [1024, 2048, 960],
  mp2: [1152],
  mp3: [1152, 576],
  ac3: [1536],
  eac3: [1536, 768, 512, 256],
  opus: [960, 2880, 1920, 480, 240, 120],
};

/**
 * Restores the exact times of sound packets. Matroska and FLV round them to milliseconds, which in a container that
 * counts samples would be a small gap or overlap after every packet.
 */
export class SoundClock {
  readonly #lengths: number[];
  #expected = NaN;
  #lastLength: number | undefined;

  constructor(
    { codec, sampleRate = OPUS_RATE }: CodecConfig,
    private readonly container: string,
  ) {
    this.#lengths = (PACKET_SAMPLES[codec] ?? []).map(
      (samples) => samples / (codec === 'opus' ? OPUS_RATE : sampleRate),
    );
  }

  /** The packet's `duration` then includes what its `trimEnd` drops. */
  place(packet: Packet): Packet {
    const { trimStart = 0, trimEnd = 0 } = packet;
    const startsTimeline = trimStart > 0 && Math.abs(packet.time + trimStart) < ROUNDING;
    const stamped = startsTimeline ? -trimStart : packet.time;
    const time = Math.abs(stamped - this.#expected) < ROUNDING ? this.#expected : stamped;
    // Ogg has taken the trim off the duration already. Others may have, which the packet before shows.
    const stated = packet.duration + (this.container === 'ogg' ? trimEnd : 0);
    const exact = this.#lengths.find((length) => Math.abs(length - stated) < ROUNDING);
    const usual = this.#lastLength ?? this.#lengths[0];
    const duration = (trimEnd || !stated ? usual : exact) ?? stated;
    this.#lastLength = exact ?? this.#lastLength;
    this.#expected = time + duration;
    return { ...packet, time, duration };
  }
}
