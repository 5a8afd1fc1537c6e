import type { LineChunk, LineDemand } from '@anyvideo/runtime';
import { toBlock } from '../protocol';
import type { SampleBuffer } from './sample-buffer';

/** Wall-clock seconds of sound to ask for. It is more than the page holds, so that the page finds nothing to send. */
const AHEAD = 2.5;
/** Wall-clock seconds between requests. */
const INTERVAL = 0.2;

/** The audio thread's end of a sound line: it asks a decode worker for samples, and puts them in the buffer. */
export class LineReceiver {
  readonly #port: MessagePort;
  #nextRequest = -Infinity;

  constructor(port: MessagePort, buffer: SampleBuffer) {
    this.#port = port;
    port.onmessage = ({ data }: MessageEvent<LineChunk>) => {
      // Rounding must not open a gap of one sample, which would click.
      const follows = Math.abs(data.time - buffer.filled) * data.sampleRate < 1;
      buffer.append(toBlock(data, follows ? buffer.filled : data.time));
    };
  }

  request(position: number, rate: number, contextTime: number): void {
    if (contextTime < this.#nextRequest) return;
    this.#nextRequest = contextTime + INTERVAL;
    this.#port.postMessage({ position, until: position + AHEAD * Math.max(1, rate) } satisfies LineDemand);
  }

  close(): void {
    this.#port.onmessage = null;
    this.#port.close();
  }
}
