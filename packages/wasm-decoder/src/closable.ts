/// <reference lib="esnext.disposable" preserve="true" />

/** Where the engine has no `Symbol.dispose`, compilers that support `using` look for the registered symbol instead. */
const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');

/** Something that `using` closes at the end of its block. */
export abstract class Closable {
  abstract close(): void;

  [DISPOSE](): void {
    this.close();
  }
}
