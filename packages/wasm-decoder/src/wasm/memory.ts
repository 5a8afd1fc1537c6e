const MIB = 2 ** 20;

/** In bytes. The WebAssembly build links with these, so this file imports nothing. */
export const MEMORY = {
  /** For each thread. */
  stack: MIB,
  /** A shared memory is made before its module is instantiated, and must hold the module's data. */
  sharedInitial: 16 * MIB,
  /** Keeps every pointer a positive 32-bit integer. */
  maximum: 2048 * MIB,
};

/** Whether the NAME-threads modules can run here. */
export const canShareMemory = (): boolean =>
  !!globalThis.crossOriginIsolated && typeof SharedArrayBuffer !== 'undefined';
