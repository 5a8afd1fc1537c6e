import { AnyVideoError, hasCode, LIMITS, messageOf } from '@anyvideo/runtime';

export interface Runtime {
  memory: WebAssembly.Memory;
  /** 0 when there is no room. */
  malloc(size: number): number;
  free(pointer: number): void;
}

const SUCCESS = 0;
const BAD_FILE = 8;
const RETRY_MS = 250;

/** The little of WASI that libc needs where there are no files and no environment. */
function wasi(view: () => DataView): Record<string, (...args: never[]) => number> {
  return {
    environ_sizes_get(count: number, size: number) {
      view().setUint32(count, 0);
      view().setUint32(size, 0);
      return SUCCESS;
    },
    clock_time_get(_clock: number, _precision: bigint, result: number) {
      view().setBigUint64(result, BigInt(Date.now()) * 1_000_000n, true);
      return SUCCESS;
    },
    random_get(pointer: number, size: number) {
      new Uint8Array(view().buffer).set(crypto.getRandomValues(new Uint8Array(size)), pointer);
      return SUCCESS;
    },
    proc_exit(status: number) {
      throw new WebAssembly.RuntimeError(`exit(${status})`);
    },
  };
}

/** A browser has room for only so many memories. Those of closed decoders come free as their garbage is collected. */
export async function whenThereIsRoom<Result>(allocate: () => Result | Promise<Result>): Promise<Result> {
  for (let tries = (LIMITS.memoryWaitSeconds * 1000) / RETRY_MS; ; tries--) {
    try {
      return await allocate();
    } catch (error) {
      if (!(error instanceof RangeError || hasCode(error, 'limit-exceeded')) || !tries) throw error;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}

function importsFor(env: WebAssembly.ModuleImports, exports: () => Runtime): WebAssembly.Imports {
  const calls = wasi(() => new DataView(exports().memory.buffer));
  const wasi_snapshot_preview1 = new Proxy(calls, { get: (_calls, name: string) => calls[name] ?? (() => BAD_FILE) });
  return { env, wasi_snapshot_preview1 };
}

const instantiationError = (error: unknown): AnyVideoError =>
  error instanceof RangeError
    ? new AnyVideoError('limit-exceeded', `There is no memory for another decoder: ${messageOf(error)}`)
    : new AnyVideoError('asset-missing', `A .wasm file does not match this version of anyvideo: ${messageOf(error)}`);

/** Instantiates a module without running its constructors, as a further thread on a shared memory must. */
export async function attach<Exports>(
  module: WebAssembly.Module,
  env: WebAssembly.ModuleImports = {},
): Promise<Exports & Runtime> {
  let exports: Exports & Runtime;
  const imports = importsFor(env, () => exports);
  try {
    exports = (await whenThereIsRoom(() => WebAssembly.instantiate(module, imports))).exports as Exports & Runtime;
  } catch (error) {
    throw instantiationError(error);
  }
  return exports;
}

/** As `attach`, but at once. Browsers allow that for large modules only in a worker. */
export function attachSync<Exports>(module: WebAssembly.Module, env: WebAssembly.ModuleImports): Exports & Runtime {
  let exports: Exports & Runtime;
  const imports = importsFor(env, () => exports);
  try {
    exports = new WebAssembly.Instance(module, imports).exports as Exports & Runtime;
  } catch (error) {
    throw instantiationError(error);
  }
  return exports;
}

/** A fresh instance, ready to be called. `env` holds what its C imports. */
export async function instantiate<Exports>(
  module: WebAssembly.Module,
  env?: WebAssembly.ModuleImports,
): Promise<Exports & Runtime> {
  const exports = await attach<Exports & { __wasm_call_ctors(): void }>(module, env);
  exports.__wasm_call_ctors();
  return exports;
}
