// Runs the WebAssembly sound encoders of any number of conversions.
import { closedError, expose, transfer } from '@anyvideo/runtime';
import type { AudioChunk } from '@anyvideo/wasm-decoder';
import type { SoundTarget } from './sound-target';
import { WasmEncoder } from './wasm-encoder';

const encoders = new Map<number, Promise<WasmEncoder>>();

const service = {
  async open(id: number, module: WebAssembly.Module, target: SoundTarget) {
    const opening = WasmEncoder.open(module, target);
    encoders.set(id, opening);
    const { priming, extradata } = await opening;
    return { priming, extradata };
  },

  async encode(id: number, chunk?: AudioChunk) {
    const packets = (await encoders.get(id))?.encode(chunk);
    if (!packets) throw closedError();
    const buffers = packets.map(({ data }) => data.buffer as ArrayBuffer);
    return transfer(packets, buffers);
  },

  close(id: number): void {
    encoders.delete(id);
  },
};

export type EncodeService = typeof service;

expose(service);
