import { type Remote, transfer, wrap } from '@anyvideo/runtime';
import type { DecodeHost } from '../decode/protocol';
import type { CodecConfig } from '../types';
import type { HelperService } from './helper-service';
import type { Job, LoosePicture } from './job';

/** Milliseconds after a refusal before another helper is asked for. */
const RETRY_MS = 2000;

/** A decoder in another worker. It does its jobs in the order given. */
export interface Helper {
  /** How many jobs it has yet to answer. */
  pending: number;
  /** Its worker is needed for other tracks, so it only finishes the groups that it has. */
  isLeaving: boolean;
  perform(job: Job, spare: ArrayBuffer | undefined): Promise<LoosePicture[]>;
}

/** The helpers of one track, as its own worker sees them. It asks the page for them, and gives them back. */
export class Helpers {
  /** Told when a helper has become ready, or was refused. */
  onchange: (() => void) | undefined;
  /** Each with the way to end it. */
  readonly #ready = new Map<Helper, () => void>();
  /** The ways to end those that are starting. */
  readonly #starting = new Set<() => void>();
  #refusedAt = -Infinity;

  constructor(
    private readonly host: Remote<DecodeHost>,
    private readonly module: WebAssembly.Module,
    private readonly config: CodecConfig,
    readonly most: number,
  ) {}

  get ready(): Helper[] {
    return [...this.#ready.keys()];
  }

  /** Whether there is a helper to take another group, or there may soon be one. */
  get areAvailable(): boolean {
    return this.ready.some(({ isLeaving }) => !isLeaving) || this.#mayAsk;
  }

  /** Sees to it that this many are starting, as far as there may be more. */
  recruit(count: number): void {
    while (this.#mayAsk && this.#starting.size < Math.min(count, this.most - this.#ready.size)) this.#start();
  }

  dismiss(helper: Helper): void {
    this.#ready.get(helper)?.();
    this.#ready.delete(helper);
  }

  dismissAll(): void {
    for (const end of [...this.#starting, ...this.#ready.values()]) end();
    this.#starting.clear();
    this.#ready.clear();
    this.#refusedAt = -Infinity;
  }

  get #mayAsk(): boolean {
    return performance.now() - this.#refusedAt >= RETRY_MS;
  }

  async #start(): Promise<void> {
    const { port1, port2 } = new MessageChannel();
    const remote = wrap<HelperService>(port1);
    const started = this.host.startHelper(transfer(port2, [port2]));
    const end = () => {
      port1.close();
      started.then((id) => (id === undefined ? undefined : this.host.endHelper(id))).catch(() => {});
    };
    this.#starting.add(end);
    // A helper that cannot open, as for want of memory, is simply done without.
    const isOpen = await started
      .then((id) => id !== undefined && remote.open(this.module, this.config))
      .catch(() => false);
    if (!this.#starting.delete(end)) return;
    if (isOpen) {
      this.#ready.set(this.#helperBehind(remote), end);
    } else {
      this.#refusedAt = performance.now();
      end();
    }
    this.onchange?.();
  }

  #helperBehind(remote: Remote<HelperService>): Helper {
    const helper: Helper = {
      pending: 0,
      isLeaving: false,
      perform: async (job, spare) => {
        // The packet stays in this worker's queue, and a second decoder may need it too.
        const packet = job.packet && { ...job.packet, data: job.packet.data.slice() };
        const sent = transfer({ ...job, packet }, packet ? [packet.data.buffer] : []);
        helper.pending++;
        const { pictures, isBusy } = await remote
          .perform(sent, spare && transfer(spare, [spare]))
          .finally(() => helper.pending--);
        if (isBusy) this.#refusedAt = performance.now();
        helper.isLeaving ||= isBusy;
        return pictures;
      },
    };
    return helper;
  }
}
