// How a page shapes the requests that are made for its media.
import { AnyVideoError, messageOf } from './errors';

/** What a page changes in one request. Whatever it leaves out stays as it was. */
export interface RequestChanges {
  url?: string | URL;
  headers?: HeadersInit;
  credentials?: RequestCredentials;
}

/**
 * Asked before every request, so that a token or a signed URL can be renewed in mid-play. `url` is always the
 * original address, and `status` is set when the last try got 401 or 403.
 */
export type ResolveRequest = (request: {
  url: string;
  status?: number;
}) => RequestChanges | undefined | Promise<RequestChanges | undefined>;

export interface RequestOptions {
  credentials?: RequestCredentials;
  /** Extra request headers. A function is asked before every request, so that a token can be renewed. */
  headers?: HeadersInit | ((url: string) => HeadersInit | undefined | Promise<HeadersInit | undefined>);
  /** Has the last word on the address, headers and credentials of each request. */
  resolveRequest?: ResolveRequest | null;
}

/** A request as it is to be sent. It is plain data, so it can be posted to a worker or passed to `fetch()`. */
export interface PreparedRequest {
  url: string;
  headers: Array<[string, string]>;
  credentials: RequestCredentials;
}

/** Asks the page's hooks about a request for the absolute `url`. `status` is the 401 or 403 of the last try. */
export async function prepareRequest(url: string, options: RequestOptions, status?: number): Promise<PreparedRequest> {
  const { headers: given, resolveRequest, credentials = 'same-origin' } = options;
  try {
    const headers = new Headers(typeof given === 'function' ? await given(url) : given);
    const changes = await resolveRequest?.(status ? { url, status } : { url });
    for (const [name, value] of new Headers(changes?.headers)) headers.set(name, value);
    return {
      url: changes?.url ? new URL(changes.url, url).href : url,
      headers: [...headers],
      credentials: changes?.credentials ?? credentials,
    };
  } catch (error) {
    throw new AnyVideoError('network', `The hook for requests failed: ${messageOf(error)}`);
  }
}

/** Whether the server refused the request's credentials, which `resolveRequest` may be able to renew. */
export const isRefusal = (status: number | undefined): boolean => status === 401 || status === 403;
