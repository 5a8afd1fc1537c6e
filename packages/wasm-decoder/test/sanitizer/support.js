// Reads what native/sanitizer/findings.c has noted in the instances of sanitized modules.
import { vi } from 'vitest';

/** Each failed check of an instance, as "file:line:column: check". */
function findingsOf({ memory, sanitizer_findings, sanitizer_finding_count }) {
  const bytes = new Uint8Array(memory.buffer);
  const text = (address) => String.fromCharCode(...bytes.subarray(address, bytes.indexOf(0, address)));
  return Array.from({ length: sanitizer_finding_count() }, (_, index) => {
    const [check, file, line, column] = new Uint32Array(memory.buffer, sanitizer_findings() + 16 * index, 4);
    return `${text(file)}:${line}:${column}: ${text(check).replaceAll('_', ' ')}`;
  });
}

/**
 * Runs `work`, and gives the findings of every instance that it made. Demuxers and decoders keep their instances to
 * themselves, so this watches `WebAssembly.instantiate`. It throws on an instance that is not sanitized.
 */
export async function findingsDuring(work) {
  const spy = vi.spyOn(WebAssembly, 'instantiate');
  try {
    await work();
    const instances = await Promise.all(spy.mock.results.map(({ value }) => value));
    if (!instances.length) throw new Error('No WebAssembly ran.');
    return [...new Set(instances.flatMap(({ exports }) => findingsOf(exports)))];
  } finally {
    spy.mockRestore();
  }
}
