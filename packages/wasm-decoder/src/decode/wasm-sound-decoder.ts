import type { AudioChunk, CodecConfig } from '../types';
import { decodes } from '../wasm/families';
import { instantiate } from '../wasm/instantiate';
import type { SoundDecoder } from './decoder';
import { joinInstance, type Tenancy } from './instance-sharing';
import { unsupportedCodec } from './unsupported-codec';
import { type CodecExports, WasmCodec } from './wasm-codec';

interface SoundExports extends CodecExports {
  sound_receive(codec: number): number;
  sound_samples(channel: number): number;
}

/** The Description of native/sound/sound.c. */
type Description = [sampleRate: number, channels: number, channelMask: number, length: number];

/** Decoders of one module that give the same `group` may share an instance. */
export async function openWasmSoundDecoder(
  module: WebAssembly.Module,
  config: CodecConfig,
  group?: string,
): Promise<SoundDecoder> {
  if (!decodes(module, config.codec)) throw unsupportedCodec(config);
  const tenancy = await joinInstance(group, () => instantiate<SoundExports>(module));
  try {
    return soundDecoderIn(tenancy, config);
  } catch (error) {
    tenancy.leave();
    throw error;
  }
}

function soundDecoderIn({ wasm, leave }: Tenancy<SoundExports>, config: CodecConfig): SoundDecoder {
  // A packet may hold several frames, which follow each other from its time.
  let time = 0;
  let lastPacketTime = NaN;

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
      // Where a container does not know how long its packets last, many have the same time, and the samples are counted.
      if (packet.time !== lastPacketTime) time = packet.time;
      lastPacketTime = packet.time;
      return codec.decode(packet);
    },
    drain() {
      lastPacketTime = NaN;
      return codec.drain();
    },
    reset() {
      lastPacketTime = NaN;
      codec.reset();
    },
    close() {
      codec.close();
      leave();
    },
  };
}
