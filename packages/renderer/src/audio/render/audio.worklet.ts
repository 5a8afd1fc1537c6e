import { PROCESSOR_NAME } from '../protocol';
import { PcmRenderer } from './pcm-renderer';
import { sonic } from './sonic';

declare const sampleRate: number;
declare const currentTime: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new (options: Options) => AudioWorkletProcessor): void;

interface Options {
  outputChannelCount: [number];
}

/** Runs a PcmRenderer in the AudioWorklet. */
class Processor extends AudioWorkletProcessor {
  readonly #renderer: PcmRenderer;

  constructor({ outputChannelCount: [channelCount] }: Options) {
    super();
    this.#renderer = new PcmRenderer({ sampleRate, channelCount, sonic, port: this.port });
  }

  process(_inputs: unknown, [outputs]: [Float32Array[]]): boolean {
    return this.#renderer.render(outputs, currentTime);
  }
}

registerProcessor(PROCESSOR_NAME, Processor);
