import type { PlayerRequest } from '@anyvideo/core';
import { isRefusal, prepareRequest, type RequestOptions, type ResolveRequest, settings } from '@anyvideo/runtime';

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

/** Requests a `<track>` file as the `resolveRequest` of its media element says, and once more if that was refused. */
export async function fetchTextTrack(url: string, init: RequestInit, track: HTMLTrackElement): Promise<Response> {
  const { resolveRequest } = (track.parentNode ?? {}) as RequestOptions;
  const send = async (status?: number) => {
    const request = await prepareRequest(url, { credentials: init.credentials, resolveRequest }, status);
    // An address that the page's own hook has chosen may be on another origin.
    return fetch(request.url, { ...init, ...request, mode: request.url === url ? init.mode : 'cors' });
  };
  const response = await send();
  return resolveRequest && isRefusal(response.status) ? send(response.status) : response;
}
