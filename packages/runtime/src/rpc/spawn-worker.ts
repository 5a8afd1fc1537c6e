import { locateAsset } from '../assets';
import { AnyVideoError, messageOf } from '../errors';
import { nodeHost } from '../node/host';
import { pageState } from '../page-state';

interface UrlPolicy {
  createScriptURL(url: string): string;
}

declare const trustedTypes: { createPolicy(name: string, rules: UrlPolicy): UrlPolicy } | undefined;

/** A Content-Security-Policy may allow a policy's name to be used only once. */
const trusted = pageState<{ policy?: UrlPolicy }>('trusted-types', () => ({}));
const bootstraps = new Map<string, string>();

/** The policy stays private, and only ever sees the addresses of our own assets. */
function trust(url: string): string {
  if (typeof trustedTypes === 'undefined') return url;
  const state = trusted();
  try {
    state.policy ??= trustedTypes.createPolicy('anyvideo', { createScriptURL: (given) => given });
  } catch {
    // The page allows no policy of this name, so its default policy decides.
    state.policy = { createScriptURL: (given) => given };
  }
  return state.policy.createScriptURL(url);
}

/** A worker's own script must be of the page's origin, but it may import one from anywhere. */
function bootstrapFor(url: URL): string {
  let bootstrap = bootstraps.get(url.href);
  if (!bootstrap) {
    const source = `let u = ${JSON.stringify(url.href)};
      try { u = trustedTypes.createPolicy('anyvideo', { createScriptURL: (s) => s }).createScriptURL(u); } catch {}
      importScripts(u);`;
    bootstrap = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
    bootstraps.set(url.href, bootstrap);
  }
  return bootstrap;
}

/** Starts one of our workers, given `new URL('./anyvideo-NAME.worker.js', import.meta.url)`. */
export function spawnWorker(asset: URL): Worker {
  const url = locateAsset(asset);
  try {
    const node = nodeHost();
    if (node) return node.startWorker(url);
    // Vite's development server adds imports to the scripts that it serves, so ours run as modules where they can.
    return url.origin === location.origin
      ? new Worker(trust(url.href), { type: 'module' })
      : new Worker(trust(bootstrapFor(url)));
  } catch (error) {
    throw new AnyVideoError('asset-missing', `Could not start the worker ${url.href}: ${messageOf(error)}`);
  }
}
