const ONE_BYTE = new Uint8Array(1);

/**
 * Frees the bytes at once, where the engine can and they are a buffer's only content. The array is empty afterwards.
 * Left to the garbage collector, a long file's buffers pile up to hundreds of megabytes between two full collections.
 */
export function freeBytes({ buffer, length }: Uint8Array): void {
  if (!length || length !== buffer.byteLength || !(buffer instanceof ArrayBuffer)) return;
  // Chromium keeps its own hold on a buffer that came from a message, a Blob or a download, which `transfer(0)` does not
  // end. A WebCodecs constructor does, and drops at once any buffer that it is given and has no use for.
  const chunk = { type: 'key', timestamp: 0, data: ONE_BYTE, transfer: [buffer] } as const;
  if (globalThis.EncodedVideoChunk) new EncodedVideoChunk(chunk);
  if (buffer.byteLength) buffer.transfer?.(0);
}
