// The page's side of the WebAssembly sound encoders.
import { coreCount, pageState, WorkerPool } from '@anyvideo/runtime';
import type { AudioChunk } from '@anyvideo/wasm-decoder';
import { loadModule } from '@anyvideo/wasm-decoder/internal';
import { onAbort } from '../streams';
import type { EncodeService } from './encode.worker';
import { type EncodedSound, lengthOf, type SoundEncoder } from './sound-encoder';
import { type SoundTarget, usualMask } from './sound-target';

const pool = pageState(
  'encode-workers',
  () => new WorkerPool<EncodeService>(new URL('./anyvideo-encode.worker.js', import.meta.url)),
);

async function connect(target: SoundTarget, signal: AbortSignal) {
  const lease = pool().lease({ name: 'encode', workers: Math.ceil(coreCount() / 2) });
  onAbort(signal, () => {
    lease.notify((remote) => remote.close(lease.id));
    lease.release();
  });
  const module = await loadModule('encode');
  const opened = await lease.call((remote) => remote.open(lease.id, module, target));
  return { ...opened, send: (chunk?: AudioChunk) => lease.call((remote) => remote.encode(lease.id, chunk)) };
}

export async function openWorkerEncoder(target: SoundTarget, signal: AbortSignal): Promise<SoundEncoder> {
  const { priming, extradata, send } = await connect(target, signal);
  return {
    priming,
    extradata,
    async *encode(chunks) {
      for await (const chunk of chunks) yield* await send(chunk);
      yield* await send();
    },
  };
}

/**
 * The chunks as interleaved floats at the target's rate and in its layout, for the tiers that can neither resample nor
 * mix. The module is fetched only if a chunk needs that.
 */
export async function* interleaved(chunks: AsyncIterable<AudioChunk>, target: SoundTarget, signal: AbortSignal) {
  const floats = (packets: EncodedSound[]) => packets.map(({ data }) => new Float32Array(data.buffer as ArrayBuffer));
  let converter: Awaited<ReturnType<typeof connect>> | undefined;
  for await (const chunk of chunks) {
    const { sampleRate, channels, channelMask } = chunk;
    if (sampleRate !== target.sampleRate || (channelMask || usualMask(channels.length)) !== target.channelMask)
      converter ??= await connect({ ...target, codec: 'pcm_f32le', bits: 32, bitRate: 0 }, signal);
    if (converter) {
      yield* floats(await converter.send(chunk));
      continue;
    }
    const samples = new Float32Array(lengthOf(chunk) * channels.length);
    channels.forEach((channel, index) => {
      for (let at = 0; at < channel.length; at++) samples[at * channels.length + index] = channel[at] as number;
    });
    yield samples;
  }
  if (converter) yield* floats(await converter.send());
}
