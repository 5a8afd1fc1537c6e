import { BrowserMediaSource, MediaSource } from './media-source';
import { watchObjectUrls } from './object-urls';
import { SourceBuffer } from './source-buffer';
import { SourceBufferList } from './source-buffer-list';
import { extendDecodingInfo } from './support';

const isOurs = (object: unknown): object is MediaSource => object instanceof MediaSource;

/** Makes `new MediaSource()` give ours, for the whole page. */
export function installGlobals(): void {
  const install = (name: string, value: object) =>
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  install('MediaSource', MediaSource);
  // Libraries prefer this kind where it exists.
  if ('ManagedMediaSource' in globalThis) install('ManagedMediaSource', MediaSource);
  // Our buffers and lists are instances of the browser's classes too, so those stay where there are any.
  for (const Class of [SourceBuffer, SourceBufferList]) if (!(Class.name in globalThis)) install(Class.name, Class);
  watchObjectUrls(isOurs, !!BrowserMediaSource);
  if (navigator.mediaCapabilities) extendDecodingInfo(navigator.mediaCapabilities);
}
