import { AnyVideoError, breathe, freeBytes } from '@anyvideo/runtime';
import type { Packet } from '../types';
import type { Decoder } from './decoder';
import type { DecoderSlot } from './decoder-slot';
import type { PacketQueue } from './packet-queue';

/** Packets marked `discard` are decoded with times below this, so that their output can be recognised and dropped. */
export const DISCARDED = -1e6;

/** The packet as a decoder is given it. */
export const decoderInput = (packet: Packet): Packet =>
  packet.discard ? { ...packet, time: 2 * DISCARDED + packet.time } : packet;

/** A track that gives nothing for this many packets from its first is undecodable. */
const MAX_PACKETS_WITHOUT_OUTPUT = 1500;

/** Bytes. Such a packet is freed once it is decoded, so that a later one gets memory that is already mapped. */
const LARGE_PACKET = 64 * 1024;

export interface LoopHooks<D> {
  /** Called before each packet is taken. True says that packets were skipped, so the decoder must start afresh. */
  skip?(): Promise<boolean> | undefined;
  /** False leaves the packet out. `isFirst` is set for the first that a fresh decoder gets. */
  admit(packet: Packet, decoder: D, isFirst: boolean): boolean;
}

/**
 * Feeds a queue's packets to a decoder and yields what comes out. Before it waits for packets it yields an empty list,
 * so that the caller can pass on what it has been holding.
 */
export async function* decodeLoop<Output, D extends Decoder<Output>>(
  packets: PacketQueue,
  slot: DecoderSlot<D>,
  hooks: LoopHooks<D>,
): AsyncGenerator<Output[]> {
  let decoder: D | undefined;
  let config = slot.trackConfig;
  let sent = 0;
  const noted = (outputs: Output[]) => {
    slot.noteOutputs(outputs.length);
    return outputs;
  };

  /** Waits for `work`, and yields WebCodecs' outputs meanwhile: a hardware decoder stalls until its buffers come back. */
  async function* during<Result>(work: Result | Promise<Result>): AsyncGenerator<Output[], Result> {
    const done = Promise.resolve(work).then(() => true);
    done.catch(() => {});
    while (decoder?.ready && !(await Promise.race([done, decoder.ready()]))) yield noted(decoder.take?.() ?? []);
    return work;
  }

  while (!packets.isFinished && (slot.hasDecoded || sent < MAX_PACKETS_WITHOUT_OUTPUT)) {
    if (await hooks.skip?.()) decoder = undefined;
    const packet = packets.shift();
    if (!packet) {
      yield [];
      yield* during(packets.fill());
      continue;
    }
    config = packet.config ?? config;
    if (decoder && ((packet.config && !slot.isOpenFor(config)) || slot.canReturnAt(config, packet))) {
      yield noted(yield* during(decoder.drain()));
      decoder = undefined;
    }
    const isFirst = !decoder;
    decoder ??= await slot.fresh(config, packet);
    if (!hooks.admit(packet, decoder, isFirst)) continue;
    sent++;
    slot.noteInput(packet);
    const outputs = await slot.meter.time(decoder.decode.bind(decoder, decoderInput(packet)));
    if (packet.data.length >= LARGE_PACKET && slot.kind === 'wasm') freeBytes(packet.data);
    if (outputs.length) yield noted(outputs);
    await breathe();
  }
  if (decoder) yield noted(yield* during(decoder.drain()));
  if (sent && !slot.hasDecoded) {
    const code = slot.kind === 'webcodecs' ? 'webcodecs-failed' : 'damaged';
    throw new AnyVideoError(code, `None of the ${config.codec} track can be decoded: it is damaged or encrypted.`);
  }
}
