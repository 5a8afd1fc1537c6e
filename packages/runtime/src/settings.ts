import { pageState } from './page-state';

export interface Config {
  /** The folder that holds the files of `anyvideo/dist`. By default they are looked for beside the script. */
  assetBase?: string | URL;
  /** The folder that holds the files of `@ffmpeg/core/dist/esm`, for rare formats and clips. By default `assetBase`. */
  ffmpegCoreBase?: string | URL;
  /** Extra headers for the elements' media requests. Asked before every request, so that a token can be renewed. */
  requestHeaders?: (url: string) => HeadersInit | undefined | Promise<HeadersInit | undefined>;
}

/** What the page has passed to `configure()` so far. */
export const settings = pageState<Config>('settings', () => ({}));
