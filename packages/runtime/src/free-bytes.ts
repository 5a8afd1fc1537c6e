const ONE_BYTE = new Uint8Array(1);

const isWhole = ({ buffer, length }: Uint8Array) =>
  length > 0 && length === buffer.byteLength && buffer instanceof ArrayBuffer;

/**
 * Frees the bytes at once, where the engine can and they are a buffer's only content. The array is empty afterwards.
 * Left to the garbage collector, a long file's buffers pile up to hundreds of megabytes between two full collections.
 */
export function freeOwnBytes(bytes: Uint8Array): void {
  if (isWhole(bytes)) (bytes.buffer as ArrayBuffer).transfer?.(0);
}

/** As `freeOwnBytes`, at a higher cost, but also for a buffer that came from a message, a Blob or a download. */
export function freeBytes(bytes: Uint8Array): void {
  // Chromium keeps its own hold on such a buffer, which `transfer(0)` does not end. A WebCodecs constructor does, and
  // drops at once any buffer that it is given and has no use for.
  const chunk = { type: 'key', timestamp: 0, data: ONE_BYTE, transfer: [bytes.buffer] } as const;
  if (isWhole(bytes) && globalThis.EncodedVideoChunk) new EncodedVideoChunk(chunk);
  freeOwnBytes(bytes);
}
