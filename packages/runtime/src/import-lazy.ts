import { locateAsset } from './assets';
import { AnyVideoError, messageOf } from './errors';
import { pageStates } from './page-state';

/**
 * Imports a `NAME.lazy.ts` module, given `new URL('./anyvideo-NAME.lazy.js', import.meta.url)`. Each is bundled
 * alone, so of its caller's state it shares only what is declared with `pageState`.
 */
export async function importLazy<Module>(asset: URL): Promise<Module> {
  const { href } = locateAsset(asset);
  try {
    const module = await import(/* webpackIgnore: true */ /* @vite-ignore */ href);
    module.adoptPageStates?.(pageStates());
    return module;
  } catch (error) {
    throw new AnyVideoError('asset-missing', `Could not load ${href}: ${messageOf(error)}`);
  }
}
