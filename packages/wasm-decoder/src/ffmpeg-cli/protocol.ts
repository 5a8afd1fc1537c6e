// What the tier's page side, its worker and the entry script tell each other, besides @ffmpeg/ffmpeg's own messages.

export interface Host {
  /** The address against which the core's two file names are resolved. */
  coreBase: URL;
  spawn(): Worker;
}

export const BLOCK_BYTES = 256 * 1024;
/** What a command writes here reaches the page while it runs. */
export const PIPE = '/pipe';

/** By index. Blobs, because they are posted without a copy and can be read synchronously. */
export type Blocks = Map<number, Blob>;

export interface InputFile {
  path: string;
  size: number | undefined;
  /** All of a local file, or as much of a remote one as is at hand. */
  content: Blob | Blocks;
}

/** Precedes each command. */
export interface Setup {
  module: WebAssembly.Module;
  coreUrl: string;
  input: InputFile;
  /** The size of the pieces into which the pipe is cut. */
  chunkBytes: number;
}

export interface Report {
  /** The command has got on to new bytes, in the block of this index. */
  read?: number;
  /** The command is about to be broken off for want of this block. */
  missing?: number;
  /** The browser's reason for not reading a Blob. */
  unreadable?: string;
  chunk?: Uint8Array<ArrayBuffer>;
}
