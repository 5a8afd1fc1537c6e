/**
 * How much a claim matters. A 'realtime' one never waits, is never evicted and is not counted. A 'standby' one is
 * evicted only to make room, and a 'background' one also when it has long been idle.
 */
export type Priority = 'realtime' | 'standby' | 'background';

/** A pause shorter than this is part of the work, so the holder is not evicted in it. */
const GRACE_MS = 100;
/** How long a background claim may stay idle. Chromium suspends its own paused players after the same time. */
const IDLE_MS = 15_000;
/** When the queue has not moved for this long, a few claims are let in beyond the capacity. */
const STALL_MS = 1000;
const STALL_GRANTS = 4;

export interface ClaimOptions {
  priority: Priority;
  /** The work was evicted and is wanted again. It may exceed the capacity, or it and others would evict each other. */
  isReturning?: boolean;
  /** Must free the resource. The claim has already been released. */
  evict(): void;
}

/** A place in a Budget, or in the queue for one. */
export interface Claim {
  /** Resolves when the resource may be used, or when the claim is released before that. */
  readonly granted: Promise<void>;
  /** Keeps the claim from being evicted until `work` settles. */
  during<Result>(work: Promise<Result>): Promise<Result>;
  setPriority(priority: Priority): void;
  release(): void;
}

interface Entry extends ClaimOptions {
  grant(): void;
  jobs: number;
  lastUsed: number;
}

const isBackground = ({ priority }: Entry) => +(priority === 'background');

/**
 * Limits how many users hold a costly resource that can be dropped and made again, such as a decoder. A newcomer takes
 * the place of the holder that has been idle longest, or waits for one to become idle.
 *
 * Holders may be waiting for a network that never answers, or for the very work that is queued behind them. So the
 * limit gives way when the queue stalls: up to twice the capacity, and without bound while no holder gets anything done.
 */
export class Budget {
  readonly #holders = new Set<Entry>();
  readonly #queue = new Set<Entry>();
  #lastGrant = 0;
  #lastProgress = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly capacity: number) {}

  claim(options: ClaimOptions): Claim {
    const entry: Entry = { ...options, grant() {}, jobs: 0, lastUsed: 0 };
    const granted = new Promise<void>((resolve) => {
      entry.grant = resolve;
    });
    if (!this.#queue.size) this.#lastGrant = performance.now();
    this.#queue.add(entry);
    this.#review();
    return {
      granted,
      during: (work) => {
        entry.jobs++;
        return work.finally(() => {
          entry.jobs--;
          entry.lastUsed = performance.now();
          if (entry.priority !== 'realtime') this.#lastProgress = entry.lastUsed;
        });
      },
      setPriority: (priority) => {
        if (priority === entry.priority) return;
        Object.assign(entry, { priority, lastUsed: performance.now() });
        this.#review();
      },
      release: () => {
        entry.grant();
        if (this.#holders.delete(entry) || this.#queue.delete(entry)) this.#review();
      },
    };
  }

  #review(): void {
    const now = performance.now();
    const ceiling = 2 * this.capacity;
    const counted = [...this.#holders].filter(({ priority }) => priority !== 'realtime');
    const idle = counted
      .filter(({ jobs, lastUsed }) => !jobs && now - lastUsed >= GRACE_MS)
      .sort((a, b) => isBackground(b) - isBackground(a) || a.lastUsed - b.lastUsed);
    const evicted: Entry[] = [];
    let count = counted.length;
    const evictWhile = (isDue: (entry: Entry) => boolean) => {
      for (; idle[0] && isDue(idle[0]); count--) evicted.push(idle.shift() as Entry);
    };
    evictWhile((entry) => count > ceiling || (!!isBackground(entry) && now - entry.lastUsed >= IDLE_MS));

    const isStalled = now - this.#lastGrant >= STALL_MS && (count < ceiling || now - this.#lastProgress >= STALL_MS);
    let extraGrants = isStalled ? STALL_GRANTS : 0;
    for (const entry of [...this.#queue].sort((a, b) => isBackground(a) - isBackground(b))) {
      if (entry.priority !== 'realtime') {
        const limit = entry.isReturning ? ceiling : this.capacity;
        evictWhile(() => count >= limit);
        if (count >= limit && extraGrants-- <= 0) continue;
        count++;
        this.#lastGrant = now;
      }
      entry.lastUsed = now;
      this.#queue.delete(entry);
      this.#holders.add(entry);
      entry.grant();
    }
    for (const entry of evicted) this.#holders.delete(entry);

    clearTimeout(this.#timer);
    if (this.#queue.size || count > ceiling || [...this.#holders].some(isBackground))
      this.#timer = setTimeout(() => this.#review(), this.#queue.size ? GRACE_MS / 2 : STALL_MS);
    // Last, because a holder may answer by claiming or releasing.
    for (const entry of evicted) entry.evict();
  }
}
