import { AnyVideoError } from '@anyvideo/runtime';
import type { CodecConfig, Packet } from '../types';
import { decodes } from '../wasm/families';
import { instantiate, whenThereIsRoom } from '../wasm/instantiate';
import { MEMORY } from '../wasm/memory';
import { createSharedMemory, isThreaded, startThread, type ThreadExports } from '../wasm/threads';
import type { PictureDecoder } from './decoder';
import { joinInstance } from './instance-sharing';
import { unsupportedCodec } from './unsupported-codec';
import { type CodecExports, WasmCodec } from './wasm-codec';
import { type FrameCalls, readPicture, type WasmPicture, withAlpha } from './wasm-picture';

interface PictureExports extends CodecExports, Partial<ThreadExports> {
  picture_receive(codec: number): number;
  picture_halve(frame: number): number;
  picture_release(frame: number): void;
  picture_keeps_order?(codec: number): number;
}

export interface WasmPictureOptions {
  /** A port to each thread worker, for a NAME-threads module. With none, the caller's thread decodes. */
  threads?: MessagePort[];
  /** How many packets wait ready for the next free frame thread. Each delays the output by a picture. */
  spareContexts?: number;
  hasAlpha?: boolean;
  /** Decoders of one module that give the same group may share an instance. They must have no `threads`. */
  group?: string;
}

/** Decodes video with FFmpeg in WebAssembly. Pictures stay in the module's memory until they are released. */
export class WasmPictureDecoder implements PictureDecoder {
  skipNonReference = false;
  readonly keepsOrder: boolean;
  private readonly color: WasmCodec<WasmPicture>;
  /** VP8, VP9 and AV1 carry alpha as a second bitstream, which gives a picture for each packet just as the first does. */
  private readonly alpha?: WasmCodec<WasmPicture>;
  private nextTime = 0;

  constructor(
    private readonly wasm: PictureExports,
    private readonly leave: () => void,
    config: CodecConfig,
    threads: number,
    hasAlpha: boolean,
  ) {
    const calls: FrameCalls = {
      free: (frame) => this.free(frame),
      halve: (frame) => this.color.guard(() => wasm.picture_halve(frame)),
    };
    const receive = (codec: number) => readPicture(wasm.memory, wasm.picture_receive(codec), calls);
    this.color = new WasmCodec(wasm, config, threads, receive);
    this.keepsOrder = !!wasm.picture_keeps_order?.(this.color.pointer);
    if (hasAlpha) this.alpha = new WasmCodec(wasm, config, threads, receive);
  }

  decode(packet: Packet): WasmPicture[] {
    if (!this.alpha) return this.timed(this.color.decode(packet, this.skipNonReference));
    const pictures = this.color.decode(packet);
    const alphas = packet.alpha ? this.alpha.decode({ ...packet, data: packet.alpha }) : [];
    for (const unpaired of alphas.splice(pictures.length)) unpaired.release();
    return this.timed(pictures.map((picture, i) => (alphas[i] ? withAlpha(picture, alphas[i]) : picture)));
  }

  drain(): WasmPicture[] {
    this.alpha?.reset();
    return this.timed(this.color.drain());
  }

  reset(): void {
    this.color.reset();
    this.alpha?.reset();
  }

  close(): void {
    this.color.close();
    this.alpha?.close();
    this.leave();
  }

  /** A picture that had no packet to itself follows the one before. */
  private timed(pictures: WasmPicture[]): WasmPicture[] {
    for (const picture of pictures) {
      if (Number.isNaN(picture.time)) picture.time = this.nextTime;
      this.nextTime = picture.time + picture.duration;
    }
    return pictures;
  }

  private free(frame: number): void {
    try {
      this.color.guard(() => this.wasm.picture_release(frame));
    } catch {
      // The decoder is closed, or has crashed and says so at its next packet.
    }
  }
}

/** Gives the number of threads that FFmpeg may start. */
async function startPool(module: WebAssembly.Module, wasm: PictureExports, ports: MessagePort[]): Promise<number> {
  await Promise.all(
    ports.map((port) => {
      const slot = wasm.thread_add_slot?.(MEMORY.stack);
      if (!slot) throw new AnyVideoError('limit-exceeded', 'There is no memory for the threads of a decoder.');
      return startThread(port, { module, memory: wasm.memory, slot });
    }),
  );
  return ports.length || 1;
}

/** Pictures keep their pixels after `close()`, and may still be released. */
export async function openWasmPictureDecoder(
  module: WebAssembly.Module,
  config: CodecConfig,
  { threads = [], spareContexts = 0, hasAlpha = false, group }: WasmPictureOptions = {},
): Promise<WasmPictureDecoder> {
  if (!decodes(module, config.codec)) throw unsupportedCodec(config);
  const tenancy = await joinInstance(group, async () =>
    instantiate<PictureExports>(
      module,
      isThreaded(module) ? { memory: await whenThereIsRoom(createSharedMemory) } : {},
    ),
  );
  const { wasm } = tenancy;
  const leave = () => tenancy.leave() && wasm.threads_halt?.();
  wasm.threads_set_spare_contexts?.(spareContexts);
  try {
    return new WasmPictureDecoder(wasm, leave, config, await startPool(module, wasm, threads), hasAlpha);
  } catch (error) {
    leave();
    throw error;
  }
}
