import { closedError, expose, transfer } from '@anyvideo/runtime';
import type { CodecConfig, Packet } from '@anyvideo/wasm-decoder';
import { instantiate } from '@anyvideo/wasm-decoder/internal';
import { PacketDecoder, type SubtitleExports } from './packet-decoder';

let wasm: SubtitleExports | undefined;
let decoder: PacketDecoder | undefined;

const api = {
  async load(module: WebAssembly.Module) {
    wasm = await instantiate<SubtitleExports>(module);
  },
  /** Forgets every earlier packet. */
  open(config: CodecConfig) {
    decoder = wasm && new PacketDecoder(wasm, config);
  },
  decode(packet: Packet) {
    if (!decoder) throw closedError();
    const subtitle = decoder.decode(packet);
    return subtitle && transfer(subtitle, subtitle.bitmap?.sprites.map(({ pixels }) => pixels.buffer) ?? []);
  },
};

export type SubtitleWorker = typeof api;

expose(api);
