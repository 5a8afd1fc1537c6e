import type { PlayerListener, PlayerRequest, Preload } from '@anyvideo/core';
import { byteStreamFormat, MediaSource, StoreClient } from '@anyvideo/media-source';
import { importLazy, prepareRequest } from '@anyvideo/runtime';
import { toFailure } from '../describe';
import { MediaSourcePlayer } from '../media-source-player';
import { RelayPlayer } from '../relay-player';
import { requestOptionsOf } from '../request-options';
import type * as Library from './hls.lazy';
import type { PlaylistFormat } from './playlist-format';

/**
 * The Player for HLS and DASH, as far as the entry script holds it. Once the preload setting allows, it loads the
 * format's lazy module, and hands over to the AdaptivePlayer in there.
 */
export class PlaylistPlayer extends RelayPlayer {
  #start: (() => void) | undefined;

  /** If the stream fails, `onError` gets the error before the listener. */
  constructor(
    request: PlayerRequest,
    listener: PlayerListener,
    format: PlaylistFormat,
    onError: (error: unknown) => void,
  ) {
    super();
    // This player never gets data. It loads the playback code meanwhile, and starts the audio in the user's gesture.
    this.handTo(() => new MediaSourcePlayer(request, listener, new MediaSource()));
    const fail = (error: unknown) => {
      if (this.signal.aborted) return;
      onError(error);
      listener.failed(toFailure(error));
    };
    this.#start = () => {
      // An empty store starts the MediaSource's worker now, which saves a round trip once the first segment is there.
      const store = new StoreClient('mp4', () => {});
      this.signal.addEventListener('abort', () => store.close());
      // The playlist travels while the library does. If that fails, the library hears of it when it asks.
      const playlist = prepareRequest((request.source as { url: string }).url, requestOptionsOf(request)).then(
        (prepared) => fetch(prepared.url, { ...prepared, signal: this.signal }),
      );
      playlist.catch(() => {});
      const host = { request, listener, fail, playlist, MediaSource, MediaSourcePlayer, byteStreamFormat };
      importLazy<typeof Library>(
        format === 'hls'
          ? new URL('./anyvideo-hls.lazy.js', import.meta.url)
          : new URL('./anyvideo-dash.lazy.js', import.meta.url),
      )
        .then(({ createPlayer }) => this.handTo(() => createPlayer(host)))
        .catch(fail);
    };
  }

  override setPreload(preload: Preload): void {
    super.setPreload(preload);
    if (preload === 'none') return;
    this.#start?.();
    this.#start = undefined;
  }
}
