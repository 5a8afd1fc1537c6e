import type { Runtime } from '../wasm/instantiate';

/** What native/demux/image.c and allocation.c export. */
export interface ImageExports extends Runtime {
  image_prepare(): void;
  image_end(): number;
  image_free_spans(): number;
  image_share_tables(): number;
  image_stack_pointer(): number;
  image_set_stack_pointer(pointer: number): void;
}

export type Span = [start: number, end: number];

const PAGE_BYTES = 8192;
const PAGE_WORDS = PAGE_BYTES / 4;
const WASM_PAGE_BYTES = 65536;
const ZERO_PAGE = new Int32Array(PAGE_WORDS);

/** Reads a C array of `Span`s that ends with an empty one. */
export function spansAt({ buffer }: WebAssembly.Memory, address: number): Span[] {
  const words = new Uint32Array(buffer, address);
  const spans: Span[] = [];
  for (let at = 0; words[at + 1]; at += 2) {
    const [start = 0, size = 0] = words.subarray(at, at + 2);
    spans.push([start, start + size]);
  }
  return spans;
}

function isPageAt(page: Int32Array, memory: Int32Array, offset: number): boolean {
  for (let word = 0; word < PAGE_WORDS; word++) if (page[word] !== memory[offset + word]) return false;
  return true;
}

/**
 * A copy of all that a WebAssembly instance has in use: its data, its stack and its heap. Loaded into any instance of
 * the same module, it carries on where it was. An image never changes, and shares each page that is still the same
 * with the image that it grew from, so a demuxer costs only the pages that it has written to.
 */
export class MemoryImage {
  private constructor(
    private readonly pages: Map<number, Int32Array>,
    private readonly end: number,
    private readonly stackPointer: number,
  ) {}

  /** `skipped` is memory that is allocated, but is either unused or kept elsewhere. */
  static take(wasm: ImageExports, skipped: Span[], earlier?: MemoryImage): MemoryImage {
    const stackPointer = wasm.image_stack_pointer() >>> 0;
    const free = spansAt(wasm.memory, wasm.image_free_spans());
    const memory = new Int32Array(wasm.memory.buffer);
    const end = Math.min(wasm.image_end() >>> 0, memory.byteLength);
    // The stack lies at the bottom of the memory, and grows down.
    const gaps: Span[] = [[0, stackPointer], ...free, ...skipped, [end, Infinity]];
    const pages = new Map<number, Int32Array>();
    let start = 0;
    for (const [gapStart, gapEnd] of gaps.sort(([a], [b]) => a - b)) {
      const stop = gapStart > start ? Math.min(gapStart, end) : 0;
      for (let index = Math.floor(start / PAGE_BYTES); index * PAGE_BYTES < stop; index++) {
        const offset = index * PAGE_WORDS;
        const known = earlier?.pages.get(index) ?? ZERO_PAGE;
        pages.set(index, isPageAt(known, memory, offset) ? known : memory.slice(offset, offset + PAGE_WORDS));
      }
      start = Math.max(start, gapEnd);
    }
    return new MemoryImage(pages, end, stackPointer);
  }

  loadInto(wasm: ImageExports): void {
    const missing = this.end - wasm.memory.buffer.byteLength;
    if (missing > 0) wasm.memory.grow(Math.ceil(missing / WASM_PAGE_BYTES));
    const memory = new Int32Array(wasm.memory.buffer);
    // The first page lies below the stack, so no image has it, but a null pointer reads and writes there.
    memory.set(ZERO_PAGE);
    for (const [index, page] of this.pages) memory.set(page, index * PAGE_WORDS);
    wasm.image_set_stack_pointer(this.stackPointer);
  }
}
