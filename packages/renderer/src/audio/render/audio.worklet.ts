import { PROCESSOR_NAME } from '../protocol';
import { Deck } from './deck';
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

class Processor extends AudioWorkletProcessor {
  readonly #deck: Deck;

  constructor({ outputChannelCount: [channelCount] }: Options) {
    super();
    this.#deck = new Deck({ sampleRate, channelCount, sonic, port: this.port });
  }

  process(_inputs: unknown, [outputs]: [Float32Array[]]): boolean {
    return this.#deck.render(outputs, currentTime);
  }
}

registerProcessor(PROCESSOR_NAME, Processor);
