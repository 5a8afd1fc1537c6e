let relocate = (url: URL): URL => url;

/** Moves the workers and `.wasm` files from beside this script to wherever the host keeps them. */
export function setAssetLocator(locator: (url: URL) => URL): void {
  relocate = locator;
}

/** Takes `new URL('./literal', import.meta.url)`, the one form that bundlers follow. */
export function locateAsset(url: URL): URL {
  // Before version 8, Vite's development server moves the script into its cache, and leaves the assets behind.
  url.pathname = url.pathname.replace(/\/\.vite\/deps\/(?=anyvideo-)/, '/anyvideo/dist/');
  return relocate(url);
}
