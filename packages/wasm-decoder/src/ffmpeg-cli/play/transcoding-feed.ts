import type { Feed, FeedStatus } from '../../feed';
import { servePackets } from '../../packet-port';
import type { MediaInfo, Ranges } from '../../types';
import type { RareTracks } from './rare-tracks';

const STATUS_INTERVAL_MS = 100;

/** Serves the rare tracks through the command line, and leaves the others to `inner`, our own demuxer's feed. */
export class TranscodingFeed implements Feed {
  readonly live: boolean;
  readonly #disconnects = new Set<() => void>();
  readonly #watchers = new Set<() => void>();
  #statusTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly info: MediaInfo,
    private readonly rare: RareTracks,
    private readonly inner?: Feed,
  ) {
    this.live = inner?.live ?? false;
    const { cli } = rare;
    if (!cli) return;
    cli.signal.addEventListener('abort', () => this.#release());
    cli.input.store.onchange = () => {
      this.#statusTimer ??= setTimeout(() => {
        this.#statusTimer = undefined;
        for (const onStatus of this.#watchers) onStatus();
      }, STATUS_INTERVAL_MS);
    };
  }

  get status(): FeedStatus {
    const store = this.rare.cli?.input.store;
    const { duration } = this.inner?.status ?? this.info;
    const seekable: Ranges = [[0, duration]];
    if (!store || !this.#hasDefault(true)) return (this.inner as Feed).status;
    const { held, size = Infinity, network } = store;
    // The command line does not tell where its packets lie, so the bit rate is taken to be even.
    const timeAt = (position: number) => (position ? (position / size) * duration : 0);
    const buffered = held.map(([start, end]): Ranges[0] => [timeAt(start), timeAt(end)]);
    return { duration, seekable, network, buffered: buffered.filter(([start, end]) => end > start) };
  }

  async connect(trackId: number, signal?: AbortSignal): Promise<MessagePort> {
    if (this.inner && !this.transcodes(trackId)) return this.inner.connect(trackId, signal);
    this.rare.cli?.signal.throwIfAborted();
    const { port1, port2 } = new MessageChannel();
    const stop = servePackets(this.rare, port1);
    this.#disconnects.add(stop);
    signal?.addEventListener('abort', () => this.#disconnects.delete(stop) && stop());
    return port2;
  }

  transcodes(trackId: number): boolean {
    return this.rare.has(trackId);
  }

  guard<Result>(pending: Promise<Result>): Promise<Result> {
    return this.inner?.guard?.(pending) ?? pending;
  }

  watch(onStatus: () => void, onError: (error: Error) => void): () => void {
    const stop = this.inner?.watch(onStatus, onError);
    this.#watchers.add(onStatus);
    return () => {
      stop?.();
      this.#watchers.delete(onStatus);
    };
  }

  setReadAhead(enabled: boolean, postponed?: boolean, canPlay?: boolean): void {
    this.rare.cli?.input.store.setReadAhead(enabled && this.#hasDefault(true), postponed, canPlay);
    this.inner?.setReadAhead(enabled && this.#hasDefault(false), postponed, canPlay);
  }

  close(): void {
    this.#release();
    this.rare.cli?.close();
    this.inner?.close();
  }

  #hasDefault(transcoded: boolean): boolean {
    return this.info.tracks.some((t) => t.isDefault && t.type !== 'subtitle' && this.transcodes(t.id) === transcoded);
  }

  #release(): void {
    this.#watchers.clear();
    for (const stop of this.#disconnects) stop();
    this.#disconnects.clear();
  }
}
