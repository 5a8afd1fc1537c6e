// The "children" mode of https://html.spec.whatwg.org/#concept-media-load-algorithm

import { isHtml } from '../element/children';
import { platform } from '../element/host';
import { delayLoadEvent, stopDelayingLoadEvent } from '../element/load-event';
import type { MediaState } from '../element/media-state';
import { NETWORK_LOADING, NETWORK_NO_SOURCE } from '../element/states';
import { fire } from '../element/task-queue';
import { parseUrl } from '../webidl/reflect';
import { withoutSecrets } from '../without-secrets';
import { fetchResource } from './fetch-resource';
import { setShowPoster } from './show-poster';

/** The candidate's URL, unless its attributes already rule it out. */
function usableUrl(source: HTMLSourceElement): string | null {
  const src = source.getAttribute('src');
  const type = source.type.trim();
  if (source.media && !source.ownerDocument.defaultView?.matchMedia(source.media).matches) return null;
  // A bare application/octet-stream says nothing about the resource.
  if (type && type.toLowerCase() !== 'application/octet-stream' && !platform.canPlayType(type)) return null;
  return src ? parseUrl(src, source) : null;
}

/**
 * Tries an element's <source> children in order until one plays. When none is left, it waits for a script to insert
 * another.
 */
export class SourceSearch {
  readonly #media: MediaState;
  /** The node before the spec's "pointer"; null at the start of the list. */
  #before: Node | null = null;
  #waiting = false;

  constructor(media: MediaState) {
    this.#media = media;
  }

  /** Keeps the search's place in the list when the node before it is removed. */
  childrenRemoved({ removedNodes, previousSibling }: MutationRecord): void {
    if ([...removedNodes].some((node) => node === this.#before)) this.#before = previousSibling;
  }

  /** Steps 22-26. */
  sourceInserted(): void {
    if (!this.#waiting) return;
    this.#waiting = false;
    queueMicrotask(() => this.tryNext());
  }

  tryNext(): void {
    const media = this.#media;
    media.children.flush();
    if (media.sourceSearch !== this) return;

    for (let candidate = this.#advance(); candidate; candidate = this.#advance()) {
      const source = candidate;
      const queueError = () => media.tasks.queue(() => fire(source, 'error'));
      const url = usableUrl(source);
      if (!url) {
        queueError();
        continue;
      }
      delayLoadEvent(media);
      media.networkState = NETWORK_LOADING;
      media.currentSrc = url;
      fetchResource(media, url, (message) => {
        // The `error` event cannot carry the cause, and in this mode the element gets no MediaError, so it is logged.
        console.warn(`Could not play <source> ${withoutSecrets(url)}: ${message}`);
        queueError();
        this.tryNext();
      });
      return;
    }

    // Steps 18-21.
    this.#waiting = true;
    media.networkState = NETWORK_NO_SOURCE;
    setShowPoster(media, true);
    stopDelayingLoadEvent(media);
  }

  /** Steps 13-17. */
  #advance(): HTMLSourceElement | null {
    for (;;) {
      const node: Node | null = this.#before ? this.#before.nextSibling : this.#media.element.firstChild;
      if (!node) return null;
      this.#before = node;
      if (isHtml(node, 'source')) return node;
    }
  }
}
