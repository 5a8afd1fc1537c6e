// planSegments(): the pipeline of convert(), planned once and then run from wherever a player seeks to.
import type { Media } from '@anyvideo/wasm-decoder';
import { SEGMENT_FORMATS } from './formats';
import type { Host } from './job';
import type { SegmentOptions, SegmentPlan } from './options';
import { runPipeline } from './pipeline';
import { plan } from './plan/plan';
import { linkedController, toStream } from './streams';

export async function planSegments(host: Host, media: Media, options: SegmentOptions): Promise<SegmentPlan> {
  const shared = { host, media, format: SEGMENT_FORMATS[options.format ?? 'mp4'] };
  const first = media.feed.live ? (media.status.seekable[0]?.[0] ?? 0) : 0;
  const planning = linkedController(options.signal);
  const { mimeType, routes } = await plan(
    { ...shared, start: first, end: Infinity, signal: planning.signal },
    { ...options, trim: 'key-frames' },
  ).finally(() => planning.abort());
  return {
    mimeType,
    tracks: routes,
    read: ({ start = first, end = Infinity, signal } = {}) =>
      toStream((signal) => runPipeline({ ...shared, start, end, signal }, routes), signal),
  };
}
