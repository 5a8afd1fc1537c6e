// What the bindings to the `mux` and `encode` modules share.
import { AnyVideoError, type ErrorCode, messageOf } from '@anyvideo/runtime';

export interface NativeExports {
  memory: WebAssembly.Memory;
  malloc(size: number): number;
  free(pointer: number): void;
  complaint(status: number): number;
}

/** An instance, with the means to pass it bytes and to turn its failures into errors. */
export class NativeModule<Exports extends NativeExports> {
  /** `task` completes "Could not …". */
  constructor(
    readonly exports: Exports,
    private readonly task: string,
  ) {}

  /** Valid until the memory grows. */
  bytes(pointer: number, size?: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.exports.memory.buffer, pointer, size);
  }

  /** Copies the bytes to what an allocating call returned. */
  fill(pointer: number, bytes: Uint8Array): number {
    if (!pointer) throw new AnyVideoError('limit-exceeded', `There is not enough memory to ${this.task}.`);
    this.bytes(pointer).set(bytes);
    return pointer;
  }

  /** A copy that lasts as long as the instance. */
  keep(value: Uint8Array | string): number {
    const bytes = typeof value === 'string' ? new TextEncoder().encode(`${value}\0`) : value;
    return this.fill(this.exports.malloc(bytes.length || 1), bytes);
  }

  /** Gives the result of a call, unless it is one of FFmpeg's error codes or the call traps. */
  check(call: () => number, code: ErrorCode = 'unsupported-codec'): number {
    let status: number;
    try {
      status = call();
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      throw new AnyVideoError('crashed', `Could not ${this.task}: ${messageOf(error)}`);
    }
    if (status >= 0) return status;
    const text = this.bytes(this.exports.complaint(status));
    const cause = new TextDecoder().decode(text.subarray(0, text.indexOf(0))).trim();
    throw new AnyVideoError(code, `Could not ${this.task}: ${cause}`);
  }
}
