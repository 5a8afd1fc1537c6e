import { setFfmpegCoreFolder } from '@anyvideo/convert';
import { type Config, nameOfAsset, settings as pageSettings, setAssetLocator } from '@anyvideo/runtime';

export type { Config };

function toFolder(address: string | URL | undefined): URL | undefined {
  // A server has no page, and runs the same module when it renders one.
  const page = globalThis.document?.baseURI ?? globalThis.location?.href;
  return address && (page || /^file:/.test(`${address}`))
    ? new URL(`${address}`.replace(/\/?$/, '/'), page)
    : undefined;
}

/** Settings for the whole page. They apply to what is loaded afterwards. */
export function configure(settings: Config): void {
  const { assetBase, ffmpegCoreBase } = Object.assign(pageSettings(), settings);
  const base = toFolder(assetBase);
  setFfmpegCoreFolder(toFolder(ffmpegCoreBase));
  setAssetLocator((url) => (base ? new URL(nameOfAsset(url), base) : url));
}
