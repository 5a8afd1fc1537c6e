import type { PlayerListener, PlayerRequest } from '@anyvideo/core';
import type { MediaPlayer } from '../players/media-player';
import { acceptElements } from './element-interop';
import { BrowserMediaSource, MediaSource } from './media-source';
import { MediaSourcePlayer } from './media-source-player';
import { sourceAt, watchObjectUrls } from './object-urls';
import { SourceBuffer } from './source-buffer';
import { SourceBufferList } from './source-buffer-list';
import { extendDecodingInfo } from './support';

export { identifyObjectUrl } from './object-urls';
export { MediaSource, SourceBuffer, SourceBufferList };

const isOurs = (object: unknown): object is MediaSource => object instanceof MediaSource;

let isInstalled = false;

/** Makes `new MediaSource()` give ours, for the whole page. Does nothing on a server, or when called again. */
export function installMediaSource(): void {
  if (isInstalled || !globalThis.document) return;
  isInstalled = true;
  const install = (name: string, value: object) =>
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  install('MediaSource', MediaSource);
  // Libraries prefer this kind where it exists.
  if ('ManagedMediaSource' in globalThis) install('ManagedMediaSource', MediaSource);
  // Our buffers and lists are instances of the browser's classes too, so those stay where there are any.
  for (const Class of [SourceBuffer, SourceBufferList]) if (!(Class.name in globalThis)) install(Class.name, Class);
  watchObjectUrls(isOurs, !!BrowserMediaSource);
  if (navigator.mediaCapabilities) extendDecodingInfo(navigator.mediaCapabilities);
  acceptElements();
}

/** Null unless the source is one of our MediaSources, or the object URL of one. */
export function createMediaSourcePlayer(request: PlayerRequest, listener: PlayerListener): MediaPlayer | null {
  const source = 'url' in request.source ? sourceAt(request.source.url) : request.source.object;
  return isOurs(source) ? new MediaSourcePlayer(request, listener, source) : null;
}
