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

/** What the calls to demuxers have found since `findingsDuring` began, if there was any call. */
let demuxerFindings;

const watch =
  (exports, call) =>
  (...args) => {
    try {
      return call(...args);
    } finally {
      demuxerFindings = new Set([...(demuxerFindings ?? []), ...findingsOf(exports)]);
    }
  };

// Demuxers take turns on instances that outlive a test, and each brings its own memory, so every call is looked at.
const { Instance } = WebAssembly;
WebAssembly.Instance = class {
  constructor(module, imports) {
    const { exports } = new Instance(module, imports);
    this.exports = { ...exports };
    for (const [name, call] of Object.entries(exports.sanitizer_findings ? exports : {}))
      if (/^(demux|image)_/.test(name)) this.exports[name] = watch(exports, call);
  }
};

/**
 * Runs `work`, and gives the findings of every instance that it used. Decoders keep their instances to themselves, so
 * this watches `WebAssembly.instantiate`. It throws on a decoder that is not sanitized, or if nothing sanitized ran.
 */
export async function findingsDuring(work) {
  const spy = vi.spyOn(WebAssembly, 'instantiate');
  spy.mockImplementation(async (module, imports) => new WebAssembly.Instance(module, imports));
  demuxerFindings = undefined;
  try {
    await work();
    const instances = await Promise.all(spy.mock.results.map(({ value }) => value));
    if (!instances.length && !demuxerFindings) throw new Error('No WebAssembly ran.');
    return [...new Set([...(demuxerFindings ?? []), ...instances.flatMap(({ exports }) => findingsOf(exports))])];
  } finally {
    spy.mockRestore();
  }
}
