// Finds the files that are loaded at run time: workers, lazy modules and WebAssembly.
import { pageState } from './page-state';

/**
 * A user's bundler renames the assets that it sees in our entries, and does not look inside lazy modules. So in the
 * entries for bundlers, the build adds these members to each `new URL('./anyvideo-NAME', import.meta.url)`.
 */
export interface AssetAddress extends URL {
  /** The file's name in `dist/`. */
  assetName?: string;
  /** On the address of a lazy module: the addresses of the assets that it loads in turn. */
  assetsInside?: AssetAddress[];
}

const assets = pageState('assets', () => ({
  relocate: (url: URL): URL => url,
  /** Where the bundler put the assets that lazy modules ask for, by their names in `dist/`. */
  bundled: new Map<string, URL>(),
}));

/** The name that an asset has in `dist/`, whatever a bundler made of it. */
export const nameOfAsset = (url: AssetAddress): string => url.assetName ?? url.pathname.replace(/.*\//, '');

/** Moves the workers and `.wasm` files from beside this script to wherever the host keeps them. */
export function setAssetLocator(locator: (url: URL) => URL): void {
  assets().relocate = locator;
}

/** Takes `new URL('./literal', import.meta.url)`, the one form that bundlers follow. */
export function locateAsset(url: URL): URL {
  const { relocate, bundled } = assets();
  for (const inner of (url as AssetAddress).assetsInside ?? []) bundled.set(nameOfAsset(inner), inner);
  const found = bundled.get(nameOfAsset(url)) ?? url;
  // Before version 8, Vite's development server moves the script into its cache, and leaves the assets behind.
  found.pathname = found.pathname.replace(/\/\.vite\/deps\/(?=anyvideo-)/, '/anyvideo/dist/');
  return relocate(found);
}
