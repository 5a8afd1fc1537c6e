// Runs any number of demuxers on a few WebAssembly instances, as an operating system runs processes on a few cores.
// Browsers allow a page only about a hundred instances, and each demuxer needs a memory that no other file can harm.
import { AnyVideoError, closedError, hasCode, messageOf } from '@anyvideo/runtime';
import { attach, attachSync } from '../wasm/instantiate';
import { type ImageExports, MemoryImage, type Span, spansAt } from './memory-image';
import { type AsyncifyExports, Suspender } from './suspender';

/** Enough for every reader of a playing file to keep its instance, so that only crowds pay for taking turns. */
const COMMON_INSTANCES = 6;
/** Besides those, a file with a large index keeps an instance to itself, as the index is costly to move. */
const MAX_INSTANCES = 16;
/** An instance cannot shrink, so one that has grown beyond this is replaced rather than used for another file. */
const MAX_REUSED_BYTES = 32 * 2 ** 20;

type Exports = ImageExports & AsyncifyExports & { __wasm_call_ctors(): void };

/** What native/demux/input.c imports. */
export interface Input {
  size(): number;
  /** Undefined while the bytes are not there. */
  read(position: number, into: Uint8Array): number | undefined;
  /** Resolves once `read` has an answer. */
  fill(): Promise<void>;
  /** The file has been closed, so its demuxers will not be needed again. */
  isClosed(): boolean;
}

/** The large tables of a file's index. All its demuxers use the one copy, at the same addresses. */
interface SharedIndex {
  spans: Span[];
  /** The instance that holds the tables, or their contents while none does. */
  place: Instance | Uint8Array[];
}

class Instance {
  occupant: Process<unknown> | undefined;
  index: SharedIndex | undefined;
  lastUse = 0;

  private constructor(readonly wasm: Exports) {}

  static create(module: WebAssembly.Module): Instance {
    const instance: Instance = new Instance(
      attachSync<Exports>(
        module,
        Instance.#imports(() => instance),
      ),
    );
    return instance;
  }

  /** Waits if the browser has no room for an instance just now. */
  static async whenThereIsRoom(module: WebAssembly.Module): Promise<Instance> {
    const instance: Instance = new Instance(
      await attach<Exports>(
        module,
        Instance.#imports(() => instance),
      ),
    );
    return instance;
  }

  static #imports(self: () => Instance): WebAssembly.ModuleImports {
    return {
      size: () => self().occupant?.input.size(),
      read: (into: number, size: number, position: number) =>
        self().occupant?.read(position, new Uint8Array(self().wasm.memory.buffer, into >>> 0, size)),
    };
  }

  /** Moves out all that it holds for a file. */
  vacate(): void {
    this.occupant?.leave();
    const { index, wasm } = this;
    if (index) index.place = index.spans.map((span) => new Uint8Array(wasm.memory.buffer).slice(...span));
    this.index = undefined;
  }
}

/** The instances of one module. It holds them weakly, so each goes when the file that used it last does. */
class InstancePool {
  /** The module as it is before it has seen a file. */
  readonly blank: MemoryImage;
  /** The address of the `Suspender`'s stack, which is the same in every image. */
  readonly suspenderStack: number;
  #instances: Array<WeakRef<Instance>> = [];
  #clock = 0;

  constructor(
    private readonly module: WebAssembly.Module,
    first: Instance,
  ) {
    const { wasm } = this.#add(first);
    wasm.__wasm_call_ctors();
    wasm.image_prepare();
    this.suspenderStack = Suspender.allocateStack(wasm);
    this.blank = MemoryImage.take(wasm, []);
  }

  touch(instance: Instance): void {
    instance.lastUse = ++this.#clock;
  }

  /** An empty instance: a new one while there are few, and then the one that was used least recently. */
  acquire(): Instance {
    const all = this.#instances.flatMap((instance) => instance.deref() ?? []).sort((a, b) => a.lastUse - b.lastUse);
    for (const { occupant } of all) if (occupant?.input.isClosed()) occupant.leave();
    const common = all.filter(({ index }) => !index);
    const victim = common.find(({ occupant }) => !occupant) ?? common[0] ?? all[0];
    const isFull = common.length >= COMMON_INSTANCES || all.length >= MAX_INSTANCES;
    const mustReuse = victim && (isFull || !(victim.occupant || victim.index));
    const isOversized = mustReuse && victim.wasm.memory.buffer.byteLength > MAX_REUSED_BYTES;
    if (!victim) return this.#add();
    if (mustReuse) victim.vacate();
    if (mustReuse && !isOversized) return victim;
    try {
      const added = this.#add();
      if (isOversized) this.#instances = this.#instances.filter((instance) => instance.deref() !== victim);
      return added;
    } catch (error) {
      // The browser has no room for another instance, so those that we have must do.
      if (!hasCode(error, 'limit-exceeded')) throw error;
      victim.vacate();
      return victim;
    }
  }

  #add(instance = Instance.create(this.module)): Instance {
    this.#instances = [...this.#instances.filter((other) => other.deref()), new WeakRef(instance)];
    return instance;
  }
}

const pools = new WeakMap<WebAssembly.Module, Promise<InstancePool>>();

function poolOf(module: WebAssembly.Module): Promise<InstancePool> {
  const pool = pools.get(module) ?? Instance.whenThereIsRoom(module).then((first) => new InstancePool(module, first));
  pools.set(module, pool);
  pool.catch(() => pools.delete(module));
  return pool;
}

/**
 * The state of one demuxer. It lives in an instance while it is used, and in a `MemoryImage` while another has taken
 * its place. Whatever one process does to an instance, the next overwrites it with its own image.
 */
export class Process<Wasm> {
  readonly #suspender: Suspender;
  #instance: Instance | undefined;
  /** Set by the first `fork`, even if there is nothing to share. */
  #index: SharedIndex | undefined;
  #failure: Error | undefined;

  private constructor(
    private readonly pool: InstancePool,
    private image: MemoryImage,
    readonly input: Input,
  ) {
    this.#suspender = new Suspender(() => this.wasm, pool.suspenderStack);
  }

  /** Processes share instances only if they are given the very same `module` object. */
  static async start<Wasm>(module: WebAssembly.Module, input: Input): Promise<Process<Wasm>> {
    const pool = await poolOf(module);
    return new Process(pool, pool.blank, input);
  }

  /** The exports of an instance that holds this process. They and their memory are valid until another one is used. */
  get wasm(): Wasm & Exports {
    const instance = this.#instance ?? this.#enter();
    this.pool.touch(instance);
    return instance.wasm as Wasm & Exports;
  }

  /** Calls an export that may read. A promise only if it had to wait for bytes. */
  call(run: (wasm: Wasm) => number): number | Promise<number> {
    return this.#suspender.call(() => run(this.wasm));
  }

  /** A copy that goes its own way from here. No call may be in progress. */
  fork(input: Input): Process<Wasm> {
    if (!this.#index) this.#shareIndex();
    if (this.#instance) this.#save(this.#instance);
    const child = new Process<Wasm>(this.pool, this.image, input);
    child.#index = this.#index;
    return child;
  }

  /** For its instance: the module's `read` import. */
  read(position: number, into: Uint8Array): number {
    return this.#suspender.block(
      () => this.input.read(position, into),
      () => this.input.fill(),
    );
  }

  /** For its instance: makes way for another process. */
  leave(): void {
    const instance = this.#instance;
    if (!instance) return;
    try {
      if (this.input.isClosed()) this.#failure = closedError();
      else this.#save(instance);
    } catch (error) {
      // A file has corrupted its heap. That is for this process to report, and not for the one that comes next.
      this.#failure = new AnyVideoError('crashed', `The demuxer crashed: ${messageOf(error)}`);
    }
    this.#instance = instance.occupant = undefined;
  }

  #save({ wasm }: Instance): void {
    // If a call trapped while it was being suspended or resumed, the instance would still be in that state.
    wasm.asyncify_stop_unwind();
    const skipped = [this.#suspender.unusedStack(wasm.memory), ...(this.#index?.spans ?? [])];
    this.image = MemoryImage.take(wasm, skipped, this.image);
  }

  #shareIndex(): void {
    const { wasm } = this;
    const instance = this.#instance as Instance;
    const spans = spansAt(wasm.memory, wasm.image_share_tables());
    this.#index = { spans, place: spans.length ? instance : [] };
    if (spans.length) instance.index = this.#index;
  }

  #enter(): Instance {
    if (this.#failure) throw this.#failure;
    const index = this.#index;
    const instance = index?.place instanceof Instance ? index.place : this.pool.acquire();
    instance.occupant?.leave();
    this.image.loadInto(instance.wasm);
    if (index?.spans.length && Array.isArray(index.place)) {
      const memory = new Uint8Array(instance.wasm.memory.buffer);
      for (const [table, bytes] of index.place.entries()) memory.set(bytes, index.spans[table]?.[0]);
      index.place = instance;
      instance.index = index;
    }
    instance.occupant = this;
    this.#instance = instance;
    return instance;
  }
}
