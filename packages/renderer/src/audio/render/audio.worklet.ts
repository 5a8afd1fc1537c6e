import { PROCESSOR_NAME, type Run } from '../protocol';
import { Deck } from './deck';
import { sonic } from './sonic';

declare const sampleRate: number;
declare const currentTime: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new (options: Options) => AudioWorkletProcessor): void;

interface Options {
  processorOptions: Run;
  outputChannelCount: [number];
}

class Processor extends AudioWorkletProcessor {
  readonly #deck: Deck;

  constructor({ processorOptions, outputChannelCount: [channelCount] }: Options) {
    super();
    this.#deck = new Deck(processorOptions, { sampleRate, channelCount, sonic, port: this.port });
  }

  process(_inputs: unknown, [outputs]: [Float32Array[]]): boolean {
    return this.#deck.render(outputs, currentTime);
  }
}

registerProcessor(PROCESSOR_NAME, Processor);
