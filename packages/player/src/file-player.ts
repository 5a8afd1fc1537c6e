import type { PlayerListener, PlayerRequest } from '@anyvideo/core';
import { AnyVideoError } from '@anyvideo/runtime';
import { type DecoderChoice, type Feed, type MediaInput, openFileFeed } from '@anyvideo/wasm-decoder';
import { FeedPlayer } from './feed-player';
import { requestOptionsOf } from './request-options';

/** Plays a URL, or any other `MediaInput`. If opening fails, `onOpenError` gets the error before the listener. */
export function createFilePlayer(
  request: PlayerRequest,
  listener: PlayerListener,
  onOpenError: (error: unknown) => void,
): FeedPlayer {
  const { source } = request;
  const input = 'url' in source ? source.url : (source.object as MediaInput);
  const open = (signal: AbortSignal, decoder: DecoderChoice): Promise<Feed> => {
    // Spreading the request options would read their getter just once.
    const options = Object.assign(requestOptionsOf(request), {
      signal,
      decoder,
      defersFonts: true,
      soundOnly: request.kind !== 'video',
      onProgress: () => signal.aborted || listener.network('loading'),
    });
    return openFileFeed(input, options).catch((thrown) => {
      const error = thrown instanceof TypeError ? new AnyVideoError('not-media', thrown.message) : thrown;
      onOpenError(error);
      throw error;
    });
  };
  return new FeedPlayer(request, listener, open);
}
