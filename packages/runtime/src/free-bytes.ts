/**
 * Frees the bytes at once, where the engine can and they are a buffer's only content. The array is empty afterwards.
 * Left to the garbage collector, a long file's buffers pile up to hundreds of megabytes between two full collections.
 */
export function freeBytes({ buffer, length }: Uint8Array): void {
  if (length && length === buffer.byteLength) (buffer as ArrayBuffer).transfer?.(0);
}
