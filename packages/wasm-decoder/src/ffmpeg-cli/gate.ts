// All that the entry script holds of the command-line tier.
import { importLazy, locateAsset, spawnWorker } from '@anyvideo/runtime';
import type { ClipOptions } from './export/clip-options';
import type * as Tier from './ffmpeg-cli.lazy';
import type { Host } from './protocol';

let coreFolder: URL | undefined;

/** Where ffmpeg-core.js and ffmpeg-core.wasm are, if not beside the other assets. */
export function setFfmpegCoreFolder(folder: URL | undefined): void {
  coreFolder = folder;
}

export async function withCommandLine<Result>(use: (tier: typeof Tier, host: Host) => Promise<Result>) {
  const asset = new URL('./anyvideo-ffmpeg-cli.lazy.js', import.meta.url);
  const tier = await importLazy<typeof Tier>(asset);
  // The core is named at run time only: a bundler would fail on a literal address of a file that is not installed.
  const host = {
    coreBase: coreFolder ?? locateAsset(asset),
    spawn: () => spawnWorker(new URL('./anyvideo-ffmpeg-cli.worker.js', import.meta.url)),
  };
  return use(tier, host);
}

/** Cuts a stretch out of a file, as an MP4 or WebM that a native `<video>` plays. */
export const exportClip = (source: string | URL | Blob, options?: ClipOptions): Promise<Blob> =>
  withCommandLine((tier, host) => tier.exportClip(host, source, options));
