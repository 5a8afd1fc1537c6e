// `networkState`, `progress`, `stalled` and `suspend` during https://html.spec.whatwg.org/#concept-media-load-resource
import { stopDelayingLoadEvent } from '../element/load-event';
import type { MediaState } from '../element/media-state';
import { NETWORK_IDLE, NETWORK_LOADING } from '../element/states';
import type { PlayerListener } from '../player';

const PROGRESS_INTERVAL = 350;
const STALL_TIMEOUT = 3000;

/**
 * Turns a player's reports on its download into the element's `networkState` and network events, at the pace that the
 * spec sets.
 */
export class NetworkMonitor {
  readonly #media: MediaState;
  readonly #canStall: boolean;
  #stallTimer: ReturnType<typeof setTimeout> | undefined;
  #progressTimer: ReturnType<typeof setTimeout> | undefined;
  /** Bytes have arrived since the last `progress`. */
  #unreported = false;

  constructor(media: MediaState, { canStall }: { canStall: boolean }) {
    this.#canStall = canStall;
    this.#media = media;
    this.#expectData();
  }

  report(state: Parameters<PlayerListener['network']>[0]): void {
    const media = this.#media;
    const wasLoading = media.networkState === NETWORK_LOADING;
    if (state === 'loading' || state === 'waiting') {
      media.networkState = NETWORK_LOADING;
      if (state === 'loading' || !wasLoading) this.#expectData();
      if (state === 'loading') this.#unreported = true;
      if (!this.#progressTimer) this.#reportProgress();
    } else if (wasLoading) {
      if (this.#unreported || state === 'complete') media.queueEvent('progress');
      this.stop();
      media.networkState = NETWORK_IDLE;
      media.queueEvent('suspend');
      if (media.resource?.preload === 'none') stopDelayingLoadEvent(media);
    }
  }

  stop(): void {
    clearTimeout(this.#stallTimer);
    clearTimeout(this.#progressTimer);
    this.#progressTimer = undefined;
    this.#unreported = false;
  }

  #reportProgress(): void {
    this.#progressTimer = undefined;
    if (!this.#unreported) return;
    this.#unreported = false;
    this.#media.queueEvent('progress');
    this.#progressTimer = setTimeout(() => this.#reportProgress(), PROGRESS_INTERVAL);
  }

  #expectData(): void {
    clearTimeout(this.#stallTimer);
    if (this.#canStall) this.#stallTimer = setTimeout(() => this.#media.queueEvent('stalled'), STALL_TIMEOUT);
  }
}
