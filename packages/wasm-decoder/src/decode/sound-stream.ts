import type { AudioChunk, Packet } from '../types';
import { decoderModuleFor } from '../wasm/families';
import { DISCARDED, decodeLoop } from './decode-loop';
import type { SoundDecoder } from './decoder';
import type { DecoderSlot } from './decoder-slot';
import type { PacketQueue } from './packet-queue';
import type { ReadRange } from './protocol';

/** Decoding starts this much early, as frames overlap their neighbours and borrow bits from them. */
export const SOUND_PREROLL = 0.15;
/** Some rare codecs take longer to settle: Musepack's scale factors need 32 frames. */
const RARE_PREROLL = 1;

export const prerollFor = (codec: string): number => (decoderModuleFor(codec, false) ? SOUND_PREROLL : RARE_PREROLL);

/** A timestamp this close to where the sound before it ended is rounding, not a gap. */
const JITTER = 0.025;
/** A track that has nothing for this long is silent, not merely late. */
const GAP = 0.2;
/** Containers round the priming's length to milliseconds. */
const ROUNDING = 0.002;
/** Short frames are joined up to this length, to save messages. */
const CHUNK_SECONDS = 0.1;

const lengthOf = (chunk: AudioChunk) => chunk.channels[0]?.length ?? 0;
const endOf = (chunk: AudioChunk) => chunk.time + lengthOf(chunk) / chunk.sampleRate;

function cut(chunk: AudioChunk, from: number, to: number): AudioChunk {
  const sampleAt = (time: number) => Math.max(Math.round((time - chunk.time) * chunk.sampleRate), 0);
  const [first, last] = [sampleAt(from), sampleAt(to)];
  const channels = chunk.channels.map((samples) => samples.subarray(first, last));
  return { ...chunk, time: chunk.time + first / chunk.sampleRate, channels };
}

const continues = (before: AudioChunk, chunk: AudioChunk) =>
  before.sampleRate === chunk.sampleRate &&
  before.channels.length === chunk.channels.length &&
  Math.abs(endOf(before) - chunk.time) * chunk.sampleRate < 0.5;

/** Always a copy, whose buffers can be transferred. */
function join([first, ...rest]: [AudioChunk, ...AudioChunk[]]): AudioChunk {
  const parts = [first, ...rest];
  const length = parts.reduce((sum, part) => sum + lengthOf(part), 0);
  const channels = first.channels.map((_, channel) => {
    const samples = new Float32Array(length);
    let offset = 0;
    for (const part of parts) {
      samples.set(part.channels[channel] ?? [], offset);
      offset += lengthOf(part);
    }
    return samples;
  });
  return { ...first, channels };
}

/** The sound of a range, exact to the sample and without the encoder's priming and padding. Long gaps are silence. */
export async function* soundStream(
  packets: PacketQueue,
  slot: DecoderSlot<SoundDecoder>,
  { start, end }: ReadRange,
): AsyncGenerator<AudioChunk> {
  /** Encoder delays that packets have announced. They are queued, as WebCodecs may still be putting out earlier sound. */
  const primings: Array<{ time: number; firstSample: number }> = [];
  const endTrims = new Map<number, number>();
  let parts: AudioChunk[] = [];
  let audibleFrom = start;
  let shift = 0;
  /** Where the packets, the decoded sound and the sound given out have got to. */
  let fedUntil = start;
  let decodedUntil = NaN;
  let givenUntil = start;
  let last: AudioChunk | undefined;

  function admit(packet: Packet, _: SoundDecoder, isFirst: boolean): boolean {
    // A Vorbis block is overlapped with the one before, so the first gives no valid sound.
    packet.discard ||= isFirst && slot.trackConfig.codec === 'vorbis';
    const { time, duration, trimStart, trimEnd, discard } = packet;
    fedUntil = Math.max(time + duration, start);
    if (trimStart) primings.push({ time, firstSample: time + trimStart });
    if (trimEnd && !discard) endTrims.set(time, trimEnd);
    return true;
  }

  function place(decoded: AudioChunk): AudioChunk {
    for (let next = primings[0]; next && next.time <= decoded.time + ROUNDING; next = primings[0]) {
      primings.shift();
      shift = Math.abs(next.firstSample) < ROUNDING ? -next.firstSample : 0;
      audibleFrom = Math.max(next.firstSample + shift, start);
    }
    const stamped = decoded.time + shift;
    const chunk = { ...decoded, time: Math.abs(stamped - decodedUntil) < JITTER ? decodedUntil : stamped };
    decodedUntil = endOf(chunk) - (endTrims.get(decoded.time) ?? 0);
    endTrims.delete(decoded.time);
    return cut(chunk, audibleFrom, Math.min(decodedUntil, end));
  }

  function* flush(): Generator<AudioChunk> {
    const [first, ...rest] = parts;
    parts = [];
    if (!first) return;
    last = rest.at(-1) ?? first;
    givenUntil = endOf(last);
    yield join([first, ...rest]);
  }

  /** Fills a gap in the track. Otherwise the audio clock would wait for sound that is not coming. */
  function* silence(until: number): Generator<AudioChunk> {
    const { sampleRate = 48000, channelMask = 0 } = last ?? {};
    const count = last?.channels.length ?? 1;
    while (until - givenUntil > CHUNK_SECONDS) {
      const channels = Array.from({ length: count }, () => new Float32Array(Math.round(sampleRate * CHUNK_SECONDS)));
      parts.push({ time: givenUntil, sampleRate, channelMask, channels });
      yield* flush();
    }
  }

  for await (const outputs of decodeLoop<AudioChunk, SoundDecoder>(packets, slot, { admit })) {
    for (const chunk of outputs.filter(({ time }) => time > DISCARDED).map(place)) {
      if (!lengthOf(chunk)) continue;
      const before = parts.at(-1);
      if (before && !continues(before, chunk)) yield* flush();
      parts.push(chunk);
      if (endOf(chunk) - (parts[0]?.time ?? 0) >= CHUNK_SECONDS) yield* flush();
    }
    if (decodedUntil >= end) break;
    if (!packets.isEmpty) continue;
    // Read now, as a batch may arrive during any yield.
    const { isFinished, until } = packets;
    yield* flush();
    if (isFinished || until < fedUntil + GAP) continue;
    yield* silence(Math.min(until, end));
    if (until >= end) break;
  }
  yield* flush();
}
