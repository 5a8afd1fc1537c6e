import type { PlayerListener, PlayerRequest } from '@anyvideo/core';
import { AnyVideoError, settings } from '@anyvideo/runtime';
import { type DecoderChoice, type Feed, type MediaInput, openFileFeed } from '@anyvideo/wasm-decoder';
import { FeedPlayer } from './feed-player';

function inputOf(source: PlayerRequest['source']): MediaInput {
  if ('url' in source) return source.url;
  if (source.object instanceof Blob || source.object instanceof ReadableStream) return source.object;
  throw new AnyVideoError('not-media', 'srcObject takes a Blob, a ReadableStream, a MediaSource or a MediaStream.');
}

/** Plays a URL, a Blob or a stream of bytes. If opening fails, `onOpenError` gets the error before the listener. */
export function createFilePlayer(
  request: PlayerRequest,
  listener: PlayerListener,
  onOpenError: (error: unknown) => void,
): FeedPlayer {
  const { source } = request;
  const open = async (signal: AbortSignal, decoder: DecoderChoice): Promise<Feed> =>
    openFileFeed(inputOf(source), {
      signal,
      decoder,
      soundOnly: request.kind !== 'video',
      credentials: 'url' in source && source.crossOrigin === 'use-credentials' ? 'include' : 'same-origin',
      headers: settings().requestHeaders,
      onProgress: () => signal.aborted || listener.network('loading'),
    }).catch((error) => {
      onOpenError(error);
      throw error;
    });
  return new FeedPlayer(request, listener, open);
}
