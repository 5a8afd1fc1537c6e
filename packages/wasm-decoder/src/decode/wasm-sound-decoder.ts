import type { AudioChunk, CodecConfig } from '../types';
import { instantiate } from '../wasm/instantiate';
import type { SoundDecoder } from './decoder';
import { type CodecExports, WasmCodec } from './wasm-codec';

interface SoundExports extends CodecExports {
  sound_receive(codec: number): number;
  sound_samples(channel: number): number;
}

/** The Description of native/sound/sound.c. */
type Description = [sampleRate: number, channels: number, channelMask: number, length: number];

export async function openWasmSoundDecoder(module: WebAssembly.Module, config: CodecConfig): Promise<SoundDecoder> {
  const wasm = await instantiate<SoundExports>(module);
  // A packet may hold several frames, which follow each other from its time.
  let time = 0;

  const codec = new WasmCodec(wasm, config, 1, (pointer): AudioChunk | undefined => {
    const address = wasm.sound_receive(pointer);
    if (!address) return undefined;
    const [sampleRate, count, channelMask, length] = [
      ...new Float64Array(wasm.memory.buffer, address, 4),
    ] as Description;
    const channels = Array.from({ length: count }, (_, channel) =>
      new Float32Array(wasm.memory.buffer, wasm.sound_samples(channel), length).slice(),
    );
    const chunk = { time, sampleRate, channels, channelMask };
    time += length / sampleRate;
    return chunk;
  });

  return {
    decode(packet) {
      time = packet.time;
      return codec.decode(packet);
    },
    drain: () => codec.drain(),
    reset: () => codec.reset(),
    close: () => codec.close(),
  };
}
