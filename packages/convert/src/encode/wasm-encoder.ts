import type { AudioChunk } from '@anyvideo/wasm-decoder';
import { instantiate } from '@anyvideo/wasm-decoder/internal';
import { type NativeExports, NativeModule } from '../native-module';
import { type EncodedSound, lengthOf } from './sound-encoder';
import { type SoundTarget, usualMask } from './sound-target';

/** What native/encode exports. A negative result is an error. */
interface EncodeExports extends NativeExports {
  encode_open(codec: number, rate: number, channels: number, mask: number, bits: number, bitRate: number): number;
  encode_fields(): number;
  encode_send(samples: number, length: number, rate: number, channels: number, mask: number): number;
  encode_send_end(): number;
  encode_receive(): number;
}

/** FFmpeg's AAC, FLAC and PCM encoders and libopus, behind FFmpeg's resampler and mixer. */
export class WasmEncoder {
  readonly priming: number;
  readonly extradata: Uint8Array | undefined;

  private constructor(
    private readonly native: NativeModule<EncodeExports>,
    { codec, sampleRate, channels, channelMask, bits, bitRate }: SoundTarget,
  ) {
    const name = native.keep(codec);
    this.priming = native.check(() =>
      native.exports.encode_open(name, sampleRate, channels, channelMask, bits, bitRate),
    );
    this.extradata = this.#current().extradata;
  }

  static async open(module: WebAssembly.Module, target: SoundTarget): Promise<WasmEncoder> {
    const exports = await instantiate<EncodeExports>(module);
    return new WasmEncoder(new NativeModule(exports, `encode ${target.codec}`), target);
  }

  /** The packets that are complete after this chunk. Without a chunk, all that are left. */
  encode(chunk?: AudioChunk): EncodedSound[] {
    const { native } = this;
    if (chunk) this.#send(chunk);
    else native.check(native.exports.encode_send_end);
    const packets = [];
    while (native.check(native.exports.encode_receive)) packets.push(this.#current());
    return packets;
  }

  #send(chunk: AudioChunk): void {
    const { native } = this;
    const { sampleRate, channels, channelMask } = chunk;
    const length = lengthOf(chunk);
    const pointer = native.fill(native.exports.malloc(4 * length * channels.length), new Uint8Array());
    const samples = new Float32Array(native.exports.memory.buffer, pointer, length * channels.length);
    for (const [index, channel] of channels.entries()) samples.set(channel, index * length);
    // FFmpeg's AAC encoder gives up at a sample that is not a number, which a damaged file may hold.
    for (let at = 0; at < samples.length; at++) if (!Number.isFinite(samples[at])) samples[at] = 0;
    const mask = channelMask || usualMask(channels.length);
    native.check(() => native.exports.encode_send(pointer, length, sampleRate, channels.length, mask));
    native.exports.free(pointer);
  }

  #current(): EncodedSound {
    const { native } = this;
    const fields = new Int32Array(native.exports.memory.buffer, native.exports.encode_fields(), 5);
    const [data = 0, size, samples = 0, extradata = 0, extradataSize] = fields;
    return {
      data: native.bytes(data, size).slice(),
      samples,
      extradata: extradataSize ? native.bytes(extradata, extradataSize).slice() : undefined,
    };
  }
}
