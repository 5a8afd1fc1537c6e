import { AnyVideoError } from '@anyvideo/runtime';
import type { Feed, FeedStatus } from '../feed';
import type { TrackInfo } from '../types';
import { loadModule } from '../wasm/modules';
import type { FileFeedOptions, ResolvedInput } from './input';
import { linkInput } from './input-link';
import type { SourceHost } from './source.worker';
import { SourceConnection } from './source-connection';

/** Opens a file or stream in a source worker. Aborting the signal closes it, at any time. */
export async function openDemuxedFeed(input: ResolvedInput, options: FileFeedOptions = {}): Promise<Feed> {
  const { signal } = options;
  signal?.throwIfAborted();
  const link = linkInput(input, options);
  const module = loadModule('demux');
  module.catch(() => {});
  const watchers = new Set<{ onStatus(): void; onError(error: Error): void }>();
  let onProgress = options.onProgress;
  let status: FeedStatus | undefined;
  let failure: Error | undefined;
  let tracks: TrackInfo[] | undefined;

  const addLateTracks = () => {
    for (const late of status?.lateTracks ?? []) if (!tracks?.some(({ id }) => id === late.id)) tracks?.push(late);
  };
  const close = () => {
    signal?.removeEventListener('abort', close);
    watchers.clear();
    connection.close(signal?.aborted ? signal.reason : undefined);
    link.close();
  };
  const fail = (error: Error) => {
    if (failure) return;
    failure = error;
    for (const { onError } of watchers) onError(error);
  };
  const host: SourceHost = {
    ...link.host,
    module: (name) => (name === 'demux' ? module : loadModule(name)),
    progress: () => onProgress?.(),
    status(next) {
      status = next;
      addLateTracks();
      for (const { onStatus } of watchers) onStatus();
    },
    failed: (...cause) => fail(new AnyVideoError(...cause)),
  };
  const connection = new SourceConnection(host, fail);
  signal?.addEventListener('abort', close);

  try {
    const opened = await connection.open(link.input);
    const readFonts = async () => {
      if (opened.lacksFonts) Object.assign(opened.info, await connection.attachments());
      opened.lacksFonts = false;
    };
    if (!options.defersFonts) await readFonts();
    onProgress = undefined;
    tracks = opened.info.tracks;
    addLateTracks();
    return {
      info: opened.info,
      live: opened.live,
      fonts: () => readFonts().then(() => opened.info.fonts),
      get status() {
        return status ?? opened.status;
      },
      connect: (_trackId, portSignal) => connection.connect(portSignal),
      guard: (pending, portSignal) => connection.guard(pending, portSignal),
      watch(onStatus, onError) {
        const watcher = { onStatus, onError };
        watchers.add(watcher);
        if (failure) queueMicrotask(() => watchers.has(watcher) && onError(failure as Error));
        return () => watchers.delete(watcher);
      },
      setReadAhead: (...settings) => connection.setReadAhead(...settings),
      close,
    };
  } catch (error) {
    close();
    throw error;
  }
}
