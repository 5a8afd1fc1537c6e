import { setAssetLocator, setFfmpegCoreFolder } from '@anyvideo/wasm-decoder';

export interface Config {
  /** The folder that holds the files of `anyvideo/dist`. By default they are looked for beside the script. */
  assetBase?: string | URL;
  /** The folder that holds the files of `@ffmpeg/core/dist/esm`, for rare formats and clips. By default `assetBase`. */
  ffmpegCoreBase?: string | URL;
  /** Extra headers for the elements' media requests. Asked before every request, so that a token can be renewed. */
  requestHeaders?: (url: string) => HeadersInit | undefined | Promise<HeadersInit | undefined>;
}

export const config: Config = {};

const toFolder = (address: string | URL | undefined) =>
  address
    ? new URL(String(address).replace(/\/?$/, '/'), globalThis.document?.baseURI ?? globalThis.location?.href)
    : undefined;

/** Settings for the whole page. They apply to what is loaded afterwards. */
export function configure(settings: Config): void {
  Object.assign(config, settings);
  const base = toFolder(config.assetBase);
  setFfmpegCoreFolder(toFolder(config.ffmpegCoreBase));
  setAssetLocator((url) => (base ? new URL(url.pathname.replace(/.*\//, ''), base) : url));
}
