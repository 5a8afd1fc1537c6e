import { pageState } from './page-state';
import { DEFAULT_RETRY_POLICY, type RetryPolicy } from './retry';

export interface Config {
  /** The folder that holds the files of `anyvideo/dist`. By default they are looked for beside the script. */
  assetBase?: string | URL;
  /** The folder that holds the files of `@ffmpeg/core/dist/esm`, for the encoders that only it has. By default `assetBase`. */
  ffmpegCoreBase?: string | URL;
  /** Extra headers for the elements' media requests. Asked before every request, so that a token can be renewed. */
  requestHeaders?: (url: string) => HeadersInit | undefined | Promise<HeadersInit | undefined>;
  /** When failed requests are tried again. What is left out keeps its default. */
  retry?: Partial<RetryPolicy>;
}

/** What the page has passed to `configure()` so far. */
export const settings = pageState<Config>('settings', () => ({}));

/** The page's retry policy, with the defaults for what it has not set. A worker must be sent it. */
export const retryPolicy = (): RetryPolicy => ({
  ...DEFAULT_RETRY_POLICY,
  ...Object.fromEntries(Object.entries(settings().retry ?? {}).filter(([, seconds]) => seconds >= 0)),
});
