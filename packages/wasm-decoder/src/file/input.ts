// What a caller gives as a source, and the page's part in reading it.
import { AnyVideoError, type ErrorCode, messageOf, type RequestOptions, shortAddress } from '@anyvideo/runtime';
import type { DecoderChoice } from '../types';

/** Bytes that the page provides itself, as from an encrypted store, a torrent or a cloud SDK. */
export interface ByteSource {
  /** The length of the file in bytes. */
  readonly size: number;
  /**
   * The bytes at `offset`; fewer than `length` will do. Calls may overlap. One that rejects is tried again by the retry
   * policy, and `signal` is aborted when the bytes are no longer wanted.
   */
  read(offset: number, length: number, signal: AbortSignal): Promise<Uint8Array>;
}

type ByteStream = ReadableStream<Uint8Array | ArrayBuffer>;

export type MediaInput =
  string | URL | Blob | ByteStream | ByteSource | ArrayBuffer | ArrayBufferView | Response | FileSystemFileHandle;

/** The few forms to which every input is reduced. A URL is absolute, and names a server. */
export type ResolvedInput = URL | Blob | ByteStream | ByteSource;

export interface FeedOptions extends RequestOptions {
  signal?: AbortSignal;
  /** Called as bytes arrive, until the media is open. */
  onProgress?: () => void;
}

export interface FileFeedOptions extends FeedOptions {
  decoder?: DecoderChoice;
  /** No picture will be shown, so the video's codec does not matter. */
  soundOnly?: boolean;
  /** Large fonts are left out of `info` until the feed's `fonts()` is called. */
  defersFonts?: boolean;
}

const absolute = (url: string | URL): URL => new URL(url, globalThis.document?.baseURI ?? globalThis.location?.href);

/** Unlike instanceof, the tag also works for another frame's objects. */
const tagOf = (value: unknown) => Object.prototype.toString.call(value).slice(8, -1);

export const isBytes = (value: unknown): value is ArrayBuffer | ArrayBufferView =>
  ArrayBuffer.isView(value) || tagOf(value) === 'ArrayBuffer';

/** Throws a TypeError for anything that is no `MediaInput`. */
export async function resolveInput(input: MediaInput, signal?: AbortSignal): Promise<ResolvedInput> {
  const tag = tagOf(input);
  if (typeof input === 'string' || tag === 'URL') {
    const url = absolute(input as string);
    if (!/^(blob|data):/.test(url.protocol)) return url;
    // A Blob can be read in any order, and outlives the revoking of its URL.
    return naming(`Could not read ${shortAddress(url)}`, async () => (await fetch(url)).blob());
  }
  if (input instanceof Blob || input instanceof ReadableStream) return input;
  if (isBytes(input) || tag === 'Blob' || tag === 'File') return new Blob([input as BlobPart]);
  if (tag === 'Response') return bodyOf(input as Response, signal);
  const { size, read, getFile } = Object(input);
  if (typeof read === 'function' && Number.isSafeInteger(size) && size >= 0) return input as ByteSource;
  if (getFile) return naming('Could not open the file', () => getFile.call(input), 'unreadable-file');
  throw new TypeError(
    `A source must be a URL, Blob, buffer, Response, stream, file handle or { size, read }, not this ${tag}.`,
  );
}

/** A file is taken in whole, so that it can be read in any order. A fetched body of no stated length may never end. */
async function bodyOf({ ok, status, url, headers, body }: Response, signal?: AbortSignal): Promise<ResolvedInput> {
  if (!ok) throw new AnyVideoError('http-status', `HTTP ${status} for ${shortAddress(url) || 'the Response'}.`, status);
  if (body && url && !headers.has('content-length')) return body;
  const whole = new Response(body?.pipeThrough(new TransformStream(), { signal }));
  return naming('The download broke off', () => whole.blob()).finally(() => signal?.throwIfAborted());
}

/** What the page's own code throws reaches the viewer as an error that names it. */
export async function naming<Result>(
  what: string,
  run: () => Promise<Result>,
  code: ErrorCode = 'network',
): Promise<Result> {
  try {
    return await run();
  } catch (error) {
    throw new AnyVideoError(code, `${what}: ${messageOf(error)}`);
  }
}
