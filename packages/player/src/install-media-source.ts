import { installGlobals } from '@anyvideo/media-source';
import { acceptElements } from './features/element-interop';

let isInstalled = false;

/** Makes `new MediaSource()` give ours, for the whole page. Does nothing on a server, or when called again. */
export function installMediaSource(): void {
  if (isInstalled || !globalThis.document) return;
  isInstalled = true;
  installGlobals();
  acceptElements();
}
