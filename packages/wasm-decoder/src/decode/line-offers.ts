import type { AudioChunk } from '../types';
import type { LineRequest, SentChunk } from './line-sender';

/** A chunk with the renderer's `SoundLine`. */
export type OfferingChunk = AudioChunk & { line?: { id: object; open(port: MessagePort, end: number): void } };

/** The page's side of a read that has `offersLine`: gives each chunk the way to ask its `LineSender` for a line. */
export async function* withLineOffers(chunks: AsyncIterable<SentChunk>): AsyncGenerator<OfferingChunk, void> {
  let current: MessagePort | undefined;
  for await (const { linePort, ...chunk } of chunks) {
    // A read that has resumed after a failure has a new sender.
    current = linePort ?? current;
    const sender = current;
    const after = chunk.time + (chunk.channels[0]?.length ?? 0) / chunk.sampleRate;
    const open = (port: MessagePort, end: number) =>
      sender?.postMessage({ port, after, shift: end - after } satisfies LineRequest, [port]);
    yield { ...chunk, line: sender && { id: sender, open } };
  }
}
