import type { AudioChunk } from '../types';
import type { ReadRange } from './protocol';

/**
 * Reduces a range of sound to one chunk with two channels, whose samples are the lowest and the highest value in each
 * column of a waveform. A column without sound is 0 in both.
 */
export async function* envelope(
  sound: AsyncIterable<AudioChunk>,
  { start, end }: ReadRange,
  columnSeconds: number,
): AsyncGenerator<AudioChunk> {
  const count = Math.round((end - start) / columnSeconds);
  const min = new Float32Array(count).fill(Infinity);
  const max = new Float32Array(count).fill(-Infinity);
  for await (const { time, sampleRate, channels } of sound) {
    const length = channels[0]?.length ?? 0;
    const sampleAt = (column: number) => Math.round((start + column * columnSeconds - time) * sampleRate);
    for (let column = Math.max(0, Math.floor((time - start) / columnSeconds)); column < count; column++) {
      const first = Math.max(0, sampleAt(column));
      if (first >= length) break;
      // A column that is narrower than a sample shows the nearest one.
      const last = Math.min(length, Math.max(sampleAt(column + 1), sampleAt(column) + 1));
      let [low, high] = [min[column] as number, max[column] as number];
      for (const samples of channels) {
        for (let at = first; at < last; at++) {
          const sample = samples[at] as number;
          if (sample < low) low = sample;
          if (sample > high) high = sample;
        }
      }
      min[column] = low;
      max[column] = high;
    }
  }
  const channels = [min, max].map((values) => values.map((value) => (Number.isFinite(value) ? value : 0)));
  yield { time: start, sampleRate: 1 / columnSeconds, channels, channelMask: 0 };
}
