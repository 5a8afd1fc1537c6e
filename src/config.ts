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

function toFolder(address: string | URL | undefined): URL | undefined {
  // A server has no page, and runs the same module when it renders one.
  const page = globalThis.document?.baseURI ?? globalThis.location?.href;
  return address && page ? new URL(String(address).replace(/\/?$/, '/'), page) : undefined;
}

/** In the entries for bundlers, which rename files, each address carries its file's first name. */
const nameOf = (url: URL & { assetName?: string }) => url.assetName ?? url.pathname.replace(/.*\//, '');

/** Settings for the whole page. They apply to what is loaded afterwards. */
export function configure(settings: Config): void {
  Object.assign(config, settings);
  const base = toFolder(config.assetBase);
  setFfmpegCoreFolder(toFolder(config.ffmpegCoreBase));
  setAssetLocator((url) => (base ? new URL(nameOf(url), base) : url));
}
