// What a caller gives as a source, and the page's part in reading it.
import { AnyVideoError, messageOf, type RequestOptions } from '@anyvideo/runtime';
import type { DecoderChoice } from '../types';

export type MediaInput = string | URL | Blob | ReadableStream<Uint8Array | ArrayBuffer>;

export interface FeedOptions extends RequestOptions {
  signal?: AbortSignal;
  /** Called as bytes arrive, until the media is open. */
  onProgress?: () => void;
}

export interface FileFeedOptions extends FeedOptions {
  decoder?: DecoderChoice;
  /** No picture will be shown, so the video's codec does not matter. */
  soundOnly?: boolean;
}

export const absolute = (url: string | URL): URL =>
  new URL(url, globalThis.document?.baseURI ?? globalThis.location?.href);

/** Turns a blob: or data: URL into a Blob, which can be read in any order and outlives the revoking of its URL. */
export function resolveLocalUrl<Input extends MediaInput>(input: Input): Input | Promise<Blob> {
  const url = String(input);
  if (!/^(blob|data):/.test(url)) return input;
  return naming(`Could not read ${url.slice(0, 80)}`, async () => (await fetch(url)).blob());
}

export const headersFor = (url: string, { headers }: FeedOptions): Promise<Array<[string, string]>> =>
  naming('The hook for request headers failed', async () => [
    ...new Headers(typeof headers === 'function' ? await headers(url) : headers),
  ]);

/** What the page's own code throws reaches the viewer as a network error that names it. */
export async function naming<Result>(what: string, run: () => Promise<Result>): Promise<Result> {
  try {
    return await run();
  } catch (error) {
    throw new AnyVideoError('network', `${what}: ${messageOf(error)}`);
  }
}
