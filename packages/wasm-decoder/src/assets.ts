let relocate = (url: URL): URL => url;

/** Moves the workers and `.wasm` files from beside this script to wherever the host keeps them. */
export function setAssetLocator(locator: (url: URL) => URL): void {
  relocate = locator;
}

/** Takes `new URL('./literal', import.meta.url)`, the one form that bundlers follow. */
export const locateAsset = (url: URL): URL => relocate(url);
