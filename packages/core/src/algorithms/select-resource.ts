// https://html.spec.whatwg.org/#concept-media-load-algorithm

import { isHtml } from '../element/children';
import { delayLoadEvent, stopDelayingLoadEvent } from '../element/load-event';
import type { MediaState } from '../element/media-state';
import { NETWORK_EMPTY, NETWORK_LOADING, NETWORK_NO_SOURCE } from '../element/states';
import { parseUrl } from '../webidl/reflect';
import { withoutSecrets } from '../without-secrets';
import { failSource } from './fail';
import { fetchResource } from './fetch-resource';
import { setShowPoster } from './show-poster';
import { SourceSearch } from './source-search';

export function selectResource(media: MediaState): void {
  const generation = ++media.generation;
  media.sourceSearch = null;

  // Steps 1-3.
  media.networkState = NETWORK_NO_SOURCE;
  setShowPoster(media, true);

  // Step 4. A microtask is the closest that a script can get to the spec's "await a stable state".
  queueMicrotask(() => generation === media.generation && chooseMode(media));
}

function chooseMode(media: MediaState): void {
  const { element, srcObject } = media;
  media.children.flush();
  const src = element.getAttribute('src');

  // Step 6.
  if (!srcObject && src === null && ![...element.children].some((child) => isHtml(child, 'source'))) {
    media.networkState = NETWORK_EMPTY;
    stopDelayingLoadEvent(media);
    return;
  }

  // Step 3 is put off until here, so that an element with nothing to load never delays the page's load event.
  delayLoadEvent(media);

  // Steps 7-8.
  media.networkState = NETWORK_LOADING;
  media.queueEvent('loadstart');

  // Step 9.
  const fail = (message: string) => failSource(media, message);
  if (srcObject) {
    media.currentSrc = '';
    fetchResource(media, srcObject, fail);
  } else if (src === null) {
    media.sourceSearch = new SourceSearch(media);
    media.sourceSearch.tryNext();
  } else {
    const url = src && parseUrl(src, element);
    if (url) {
      media.currentSrc = url;
      fetchResource(media, url, fail);
    } else fail(src ? `The src attribute is not a valid URL: ${withoutSecrets(src)}` : 'The src attribute is empty.');
  }
}
