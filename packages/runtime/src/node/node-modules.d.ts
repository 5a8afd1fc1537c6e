// The little of Node's API that node.lazy.ts uses. Node's own types would change the globals of all the other source.
declare module 'node:worker_threads' {
  export class Worker {
    constructor(code: string, options: { eval: true; workerData: unknown; execArgv: string[] });
    on(type: 'message', listener: (data: unknown) => void): this;
    on(type: 'error', listener: (error: unknown) => void): this;
    postMessage(message: unknown, transfer?: Transferable[]): void;
    terminate(): Promise<number>;
    unref(): void;
  }
}

declare module 'node:fs/promises' {
  interface FileHandle {
    read(into: Uint8Array, offset: number, length: number, position: number): Promise<{ bytesRead: number }>;
    close(): Promise<void>;
  }
  export function open(path: string | URL): Promise<FileHandle>;
  export function readFile(path: URL): Promise<Uint8Array<ArrayBuffer>>;
  export function stat(path: string | URL): Promise<{ size: number; isFile(): boolean }>;
}

declare module 'node:os' {
  export function availableParallelism(): number;
}
