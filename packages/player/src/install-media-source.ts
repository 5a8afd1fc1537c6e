import { installGlobals, undoAll } from '@anyvideo/media-source';
import { acceptElements } from './features/element-interop';

/** The calls of `installMediaSource` that have not been undone. Parts of a page may each make their own. */
const installs = new Set<object>();
let restoreGlobals: (() => void) | undefined;

/**
 * Makes `new MediaSource()` give ours, for the whole page, and returns a function that undoes this. After several
 * calls, the globals are restored once each has been undone. Does nothing on a server.
 */
export function installMediaSource(): () => void {
  if (!installs.size && globalThis.document) restoreGlobals = undoAll([installGlobals(), acceptElements()]);
  const uninstall = () => {
    if (installs.delete(uninstall) && !installs.size) restoreGlobals?.();
  };
  installs.add(uninstall);
  return uninstall;
}
