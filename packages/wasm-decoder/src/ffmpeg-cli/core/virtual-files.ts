// The two files through which a command meets the world, as nodes of Emscripten's in-memory file system.
import { messageOf } from '@anyvideo/runtime';
import { BLOCK_BYTES, type InputFile, PIPE, type Report } from '../protocol';

type Transfer = (stream: unknown, heap: Int8Array, offset: number, length: number, position: number) => number;

interface FileNode {
  usedBytes: number;
  stream_ops: { read?: Transfer; write?: Transfer; close?(): void };
}

export interface FileSystem {
  create(path: string): FileNode;
}

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Enough for a demuxer that hops between tracks which lie apart. */
const OPEN_BLOCKS = 8;

export function mountInput(fs: FileSystem, { path, size, content }: InputFile, report: (report: Report) => void): void {
  const open = new Map<number, Int8Array>();
  const visited = new Set<number>();

  function load(index: number): Int8Array {
    const start = index * BLOCK_BYTES;
    const blob = content instanceof Blob ? content.slice(start, start + BLOCK_BYTES) : content.get(index);
    if (!blob) {
      // The core cannot wait for a download. An exception unwinds it before it can mistake the gap for the end.
      report({ missing: index });
      throw new Error('The bytes are not at hand.');
    }
    try {
      return new Int8Array(new FileReaderSync().readAsArrayBuffer(blob));
    } catch (error) {
      report({ unreadable: messageOf(error) });
      throw error;
    }
  }

  const read: Transfer = (_stream, heap, offset, length, position) => {
    if (position >= (size ?? Infinity)) return 0;
    const index = Math.floor(position / BLOCK_BYTES);
    const block = open.get(index) ?? load(index);
    open.set(index, block);
    if (open.size > OPEN_BLOCKS) open.delete(open.keys().next().value as number);
    // Reading the same bytes over and over is no sign of life.
    if (!visited.has(position)) report({ read: index });
    visited.add(position);
    const bytes = block.subarray(position % BLOCK_BYTES).subarray(0, length);
    heap.set(bytes, offset);
    return bytes.length;
  };

  const node = fs.create(path);
  node.usedBytes = size ?? 0;
  node.stream_ops = { ...node.stream_ops, read };
}

export function mountPipe(fs: FileSystem, chunkBytes: number, report: (report: Report) => void): void {
  let chunk: Uint8Array<ArrayBuffer> | undefined;
  let filled = 0;

  function flush(): void {
    if (chunk) report({ chunk: chunk.subarray(0, filled) });
    chunk = undefined;
    filled = 0;
  }

  const write: Transfer = (_stream, heap, offset, length) => {
    for (let done = 0; done < length; ) {
      const count = Math.min(length - done, chunkBytes - filled);
      chunk ??= new Uint8Array(chunkBytes);
      chunk.set(new Uint8Array(heap.buffer, offset + done, count), filled);
      done += count;
      filled += count;
      if (filled === chunkBytes) flush();
    }
    return length;
  };

  const node = fs.create(PIPE);
  node.stream_ops = { ...node.stream_ops, write, close: flush };
}
