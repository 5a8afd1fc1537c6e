// Gets the bytes and the name of what a page gives to `addSubtitles()`.
import {
  AnyVideoError,
  concat,
  isRefusal,
  messageOf,
  prepareRequest,
  type RequestOptions,
  shortAddress,
} from '@anyvideo/runtime';
import { checkLimit } from '../limits';

export type SubtitleSource = Blob | string | URL;

export interface FetchedFile {
  /** Empty for a source without one. */
  name: string;
  url?: URL;
  bytes: Uint8Array;
}

function nameIn({ protocol, pathname }: URL): string {
  const segment = /^(data|blob):/.test(protocol) ? '' : (pathname.split('/').pop() ?? '');
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

async function download(url: string, element: HTMLMediaElement & RequestOptions): Promise<Uint8Array> {
  const { resolveRequest, crossOrigin } = element;
  const send = async (status?: number) => {
    const credentials = crossOrigin === 'use-credentials' ? 'include' : 'same-origin';
    const request = await prepareRequest(url, { credentials, resolveRequest }, status);
    return fetch(request.url, request).catch((error) => {
      throw new AnyVideoError('network', `Could not load ${shortAddress(url)}: ${messageOf(error)}`);
    });
  };
  let response = await send();
  if (resolveRequest && isRefusal(response.status)) response = await send(response.status);
  if (!response.ok)
    throw new AnyVideoError('network', `Could not load ${shortAddress(url)}: HTTP status ${response.status}`);
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  try {
    for (let size = 0, read = await reader?.read(); read?.value; read = await reader?.read()) {
      size += read.value.length;
      checkLimit('bitmapFileBytes', size);
      chunks.push(read.value);
    }
  } finally {
    reader?.cancel().catch(() => {});
  }
  return concat(chunks);
}

/** A Blob is read directly, since a strict Content Security Policy forbids fetching its address. */
export async function fetchSubtitles(source: SubtitleSource, element: HTMLMediaElement): Promise<FetchedFile> {
  if (typeof source === 'string' || source instanceof URL) {
    const url = new URL(source, element.baseURI);
    return { name: nameIn(url), url, bytes: await download(url.href, element) };
  }
  // Not instanceof: the file may come from another window.
  if (typeof source?.arrayBuffer !== 'function') throw new TypeError('addSubtitles() takes a File, a Blob or a URL.');
  checkLimit('bitmapFileBytes', source.size);
  return { name: (source as Partial<File>).name ?? '', bytes: new Uint8Array(await source.arrayBuffer()) };
}
