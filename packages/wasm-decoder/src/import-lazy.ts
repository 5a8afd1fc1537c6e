import { locateAsset } from './assets';
import { AnyVideoError, messageOf } from './errors';

/**
 * Imports a `NAME.lazy.ts` module, given `new URL('./anyvideo-NAME.lazy.js', import.meta.url)`. Each is bundled
 * alone, so it shares no module state or class with its caller, and must be handed what it needs.
 */
export async function importLazy<Module>(asset: URL): Promise<Module> {
  const { href } = locateAsset(asset);
  try {
    return await import(/* webpackIgnore: true */ /* @vite-ignore */ href);
  } catch (error) {
    throw new AnyVideoError('asset-missing', `Could not load ${href}: ${messageOf(error)}`);
  }
}
