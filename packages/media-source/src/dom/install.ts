import { BrowserMediaSource, MediaSource } from './media-source';
import { watchObjectUrls } from './object-urls';
import { replaceProperty, type Undo, undoAll } from './patch';
import { SourceBuffer } from './source-buffer';
import { SourceBufferList } from './source-buffer-list';
import { extendDecodingInfo } from './support';

/** Makes `new MediaSource()` give ours for the whole page, until the returned function is called. */
export function installGlobals(): Undo {
  const classes: Record<string, object> = { MediaSource };
  // Libraries prefer this kind where it exists.
  if ('ManagedMediaSource' in globalThis) classes.ManagedMediaSource = MediaSource;
  // Our buffers and lists pass `instanceof` with the browser's classes, so ours are needed only where it has none.
  for (const Class of [SourceBuffer, SourceBufferList]) if (!(Class.name in globalThis)) classes[Class.name] = Class;

  const undos = Object.entries(classes).map(([name, Class]) => replaceProperty(globalThis, name, Class));
  undos.push(watchObjectUrls(!!BrowserMediaSource));
  if (navigator.mediaCapabilities) undos.push(extendDecodingInfo(navigator.mediaCapabilities));
  return undoAll(undos);
}
