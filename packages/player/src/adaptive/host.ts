import type { PlayerListener, PlayerRequest } from '@anyvideo/core';
import type { byteStreamFormat, MediaSource } from '@anyvideo/media-source';
import type { MediaSourcePlayer } from '../media-source-player';

/** What the entry script hands to a format's lazy module, which would otherwise have its own copy of the classes. */
export interface AdaptiveHost {
  request: PlayerRequest;
  listener: PlayerListener;
  fail(error: unknown): void;
  /** The request for the element's URL, already under way. */
  playlist: Promise<Response>;
  MediaSource: typeof MediaSource;
  MediaSourcePlayer: typeof MediaSourcePlayer;
  byteStreamFormat: typeof byteStreamFormat;
}
