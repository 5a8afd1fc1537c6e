// Node lacks some of what a browser gives us. A lazy module supplies it, and is loaded only there.
import { importLazy } from '../import-lazy';
import { pageState } from '../page-state';
import type * as NodeHost from './node.lazy';

const state = pageState<{ host?: typeof NodeHost }>('node-host', () => ({}));

/** Undefined in a browser, and until `loadNodeHost()` has resolved. */
export const nodeHost = (): typeof NodeHost | undefined => state().host;

/** To be awaited before the first worker starts. Undefined outside Node, where there is nothing to wait for. */
export function loadNodeHost(): Promise<typeof NodeHost> | undefined {
  const { process } = globalThis as { process?: { versions?: { node?: string } } };
  // Electron's pages and workers have both Node and the web's API.
  if (!process?.versions?.node || (globalThis.Worker && globalThis.location)) return;
  return importLazy<typeof NodeHost>(new URL('./anyvideo-node.lazy.js', import.meta.url)).then((host) => {
    state().host = host;
    return host;
  });
}
