// All that an entry script holds of conversion. The work is in convert.lazy.ts.
import { importLazy, locateAsset } from '@anyvideo/runtime';
import { Media, type MediaInput, openMedia } from '@anyvideo/wasm-decoder';
import type * as Lazy from './convert.lazy';
import type { Host } from './job';
import type { ClipOptions, ConvertOptions, Recorded, RecordOptions, SegmentOptions, SegmentPlan } from './options';

export type * from './options';

type Bytes = Uint8Array<ArrayBuffer>;

let coreFolder: URL | undefined;

/** Where ffmpeg-core.js and ffmpeg-core.wasm are, if not beside the other assets. */
export function setFfmpegCoreFolder(folder: URL | undefined): void {
  coreFolder = folder;
}

async function lazily<Result>(use: (module: typeof Lazy, host: Host) => Result | Promise<Result>): Promise<Result> {
  const asset = new URL('./anyvideo-convert.lazy.js', import.meta.url);
  // The core is named at run time only: a bundler would fail on a literal address of a file that is not installed.
  return use(await importLazy<typeof Lazy>(asset), { Media, openMedia, coreBase: coreFolder ?? locateAsset(asset) });
}

/** A stream that can be returned at once, in front of one that takes the lazy module to make. */
function lazyStream(make: (module: typeof Lazy, host: Host) => ReadableStream<Bytes>): ReadableStream<Bytes> {
  const reader = lazily(make).then((stream) => stream.getReader());
  // A failure is reported to the first read.
  reader.catch(() => {});
  return new ReadableStream(
    {
      async pull(controller) {
        const { value } = await (await reader).read();
        if (value) controller.enqueue(value);
        else controller.close();
      },
      cancel: async (reason) => (await reader).cancel(reason),
    },
    { highWaterMark: 0 },
  );
}

/**
 * Writes media, or a stretch of it, in another format. Each track is copied where it can be, and encoded otherwise. The
 * work goes on only as fast as the stream is read, and every failure, a bad argument too, comes from the stream.
 */
export const convert = (
  source: MediaInput | AsyncIterable<Uint8Array> | Media,
  options?: ConvertOptions,
): ReadableStream<Bytes> => lazyStream((module, host) => module.convert(host, source as MediaInput | Media, options));

/** Cuts a stretch out of a file, as an MP4 or WebM that a native `<video>` plays. */
export const exportClip = (source: string | URL | Blob, options?: ClipOptions): Promise<Blob> =>
  lazily((module, host) => module.exportClip(host, source, options));

/** Copies what an element plays from `media`, from its playhead on. */
export const record = (element: Recorded, media?: Media, options?: RecordOptions): ReadableStream<Bytes> =>
  lazyStream((module, host) => module.record(host, element, media, options));

/** Works out how an open Media can reach a MediaSource. Rejects with 'unsupported-codec' if a track has no way there. */
export const planSegments = (media: Media, options: SegmentOptions): Promise<SegmentPlan> =>
  lazily((module, host) => module.planSegments(host, media, options));
