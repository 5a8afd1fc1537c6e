// Drives a VideoEncoder or an AudioEncoder as a generator, which gives it input only as fast as its output is taken.
import { AnyVideoError, messageOf, Signal } from '@anyvideo/runtime';
import { onAbort } from '../streams';

/** Keeps the encoder busy while the next input is made. */
const MAX_QUEUED = 3;

export interface Encoded {
  data: Uint8Array;
  /** Microseconds. */
  timestamp: number;
  key: boolean;
  /** With the first output, for codecs that have one. */
  description?: Uint8Array;
}

interface Init {
  output(chunk: EncodedVideoChunk | EncodedAudioChunk, metadata?: { decoderConfig?: { description?: unknown } }): void;
  error(error: DOMException): void;
}

function copyOf(source: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength).slice();
  return source ? new Uint8Array(source as ArrayBuffer).slice() : undefined;
}

/** `create` makes and configures the encoder, and `send` gives it one input. */
export async function* runEncoder<Encoder extends VideoEncoder | AudioEncoder, Input>(
  create: (init: Init) => Encoder,
  inputs: AsyncIterable<Input> | Iterable<Input>,
  send: (encoder: Encoder, input: Input) => void,
  signal: AbortSignal,
): AsyncGenerator<Encoded, void> {
  const outputs: Encoded[] = [];
  const changed = new Signal();
  let failure: unknown;
  const fail = (error: unknown) => {
    failure ??= new AnyVideoError('webcodecs-failed', `The browser's encoder failed: ${messageOf(error)}`);
    changed.notify();
  };
  const check = () => {
    signal.throwIfAborted();
    if (failure) throw failure;
  };
  const encoder = create({
    output(chunk, metadata) {
      const data = new Uint8Array(chunk.byteLength);
      chunk.copyTo(data);
      const description = copyOf(metadata?.decoderConfig?.description);
      outputs.push({ data, timestamp: chunk.timestamp, key: chunk.type === 'key', description });
      changed.notify();
    },
    error: fail,
  });
  encoder.ondequeue = () => changed.notify();
  const close = () => {
    if (encoder.state !== 'closed') encoder.close();
    changed.notify();
  };
  onAbort(signal, close);
  try {
    for await (const input of inputs) {
      try {
        send(encoder, input);
      } catch (error) {
        fail(error);
      }
      while (encoder.state === 'configured' && encoder.encodeQueueSize > MAX_QUEUED) await changed.wait();
      check();
      yield* outputs.splice(0);
    }
    await encoder.flush().catch(fail);
    check();
    yield* outputs;
  } finally {
    close();
  }
}
