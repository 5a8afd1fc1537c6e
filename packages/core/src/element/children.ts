// The insertion and removal steps of <source> and <track>, which the browser runs only under its own elements.
import { selectResource } from '../algorithms/select-resource';
import type { MediaState } from './media-state';
import { NETWORK_EMPTY } from './states';

export function isHtml<Name extends 'source' | 'track'>(node: Node, name: Name): node is HTMLElementTagNameMap[Name] {
  // Not instanceof: the node may come from another frame.
  const { localName, namespaceURI } = node as Element;
  return localName === name && namespaceURI === 'http://www.w3.org/1999/xhtml';
}

/** Watches an element's <source> and <track> children, and starts the loads that their changes call for. */
export class Children {
  readonly #media: MediaState;
  readonly #observer = new MutationObserver((records) => this.#apply(records));

  constructor(media: MediaState) {
    this.#media = media;
    this.#observer.observe(media.element, { childList: true, subtree: true, attributeFilter: ['src', 'kind'] });
  }

  /** Processes the children that an element already has when it is upgraded to a custom element. */
  adoptExisting(): void {
    this.#update([...this.#media.element.children]);
  }

  /** The observer reports a microtask late, so whatever depends on the children calls this first. */
  flush(): void {
    this.#apply(this.#observer.takeRecords());
  }

  #apply(records: MutationRecord[]): void {
    if (!records.length) return;
    const own = records.filter(({ target }) => target === this.#media.element);
    for (const record of own) this.#media.sourceSearch?.childrenRemoved(record);
    this.#update(own.flatMap(({ addedNodes }) => [...addedNodes]));
  }

  #update(added: Node[]): void {
    const media = this.#media;
    const trackElements = [...media.element.children].filter((child) => isHtml(child, 'track'));
    // Under jsdom a <track> has no TextTrack.
    media.textTracks.setElements(trackElements.filter(({ track }) => track));
    if (!added.some((node) => isHtml(node, 'source'))) return;
    if (media.networkState === NETWORK_EMPTY && !media.element.hasAttribute('src')) selectResource(media);
    else media.sourceSearch?.sourceInserted();
  }
}
