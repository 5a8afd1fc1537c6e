/**
 * The index in `sound` at which `tail` ends: of the best matches, the nearest to `expected`. Both are interleaved, and
 * indexes count single samples. After a seek many containers' timestamps are some milliseconds off, which would click.
 */
export function findSplice(tail: Float32Array, sound: Float32Array, expected: number, channels: number): number {
  let best = Math.min(Math.max(expected, 0), sound.length);
  let leastError = Infinity;
  const consider = (end: number) => {
    const start = end - tail.length;
    if (start < 0 || end > sound.length) return;
    let error = 0;
    for (let i = 0; i < tail.length && error < leastError; i++) {
      error += ((tail[i] as number) - (sound[start + i] as number)) ** 2;
    }
    if (error < leastError) [best, leastError] = [end, error];
  };
  for (let distance = 0; distance <= sound.length && leastError > 0; distance += channels) {
    consider(expected + distance);
    consider(expected - distance);
  }
  return best;
}
