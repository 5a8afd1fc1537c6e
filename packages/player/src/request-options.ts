import type { PlayerRequest } from '@anyvideo/core';
import { type RequestOptions, type ResolveRequest, settings } from '@anyvideo/runtime';

/** How an element's requests are made: its `crossorigin`, its `resolveRequest`, and the page's `requestHeaders`. */
export function requestOptionsOf(request: PlayerRequest): RequestOptions {
  const { source } = request;
  return {
    credentials: 'url' in source && source.crossOrigin === 'use-credentials' ? 'include' : 'same-origin',
    headers: settings().requestHeaders,
    // A getter, because a page may set or replace the hook after loading has begun.
    get resolveRequest() {
      return (request.element as { resolveRequest?: ResolveRequest | null } | undefined)?.resolveRequest;
    },
  };
}
