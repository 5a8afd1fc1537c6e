import { setAssetLocator } from '@anyvideo/wasm-decoder';

export interface Config {
  /** The folder that holds the files of `anyvideo/dist`. By default they are looked for beside the script. */
  assetBase?: string | URL;
  /** Extra headers for the elements' media requests. Asked before every request, so that a token can be renewed. */
  requestHeaders?: (url: string) => HeadersInit | undefined | Promise<HeadersInit | undefined>;
}

export const config: Config = {};

/** Settings for the whole page. They apply to what is loaded afterwards. */
export function configure(settings: Config): void {
  Object.assign(config, settings);
  const { assetBase } = config;
  const base =
    assetBase &&
    new URL(String(assetBase).replace(/\/?$/, '/'), globalThis.document?.baseURI ?? globalThis.location?.href);
  setAssetLocator((url) => (base ? new URL(url.pathname.replace(/.*\//, ''), base) : url));
}
