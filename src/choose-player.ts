// Chooses the player for a source. Ours plays whatever scripts can read; the browser's gets the rest.
import type { PlayerFailure, PlayerListener, PlayerRequest } from '@anyvideo/core';
import { identifyObjectUrl, MediaSource, sourceAt } from '@anyvideo/media-source';
import type { MediaPlayer, PlaylistFormat } from '@anyvideo/player';
import {
  createFilePlayer,
  declaredFormat,
  diagnosedFormat,
  MediaSourcePlayer,
  NativePlayer,
  PlaylistPlayer,
  RelayPlayer,
} from '@anyvideo/player';
import { AnyVideoError, type ErrorCode } from '@anyvideo/runtime';

/** Without those headers a script cannot see the answer, so a missing file looks the same as one that is withheld. */
const CORS_ADVICE =
  'The server answered without CORS headers, so its answer cannot be read, and the browser itself could not play it. ' +
  'Check that the address is right. If it is, the file needs an Access-Control-Allow-Origin header.';

/** Whether only a native element can play it. Unlike instanceof, the tag also works for another frame's objects. */
const isBrowserSource = (object: object): boolean =>
  /Media(Stream|Source|SourceHandle)]$/.test(Object.prototype.toString.call(object));

/** Tells a missing CORS header from a missing server: both fail a normal fetch, but only the latter a no-cors one. */
async function isReachable(url: string, signal: AbortSignal): Promise<boolean> {
  const request = new AbortController();
  signal.addEventListener('abort', () => request.abort());
  const response = await fetch(url, { mode: 'no-cors', signal: request.signal }).catch(() => undefined);
  request.abort();
  return response?.type === 'opaque';
}

/** Whether the browser might play a source that we failed to open, for the reason `cause`. */
function suitsBrowser({ source }: PlayerRequest, isAuto: boolean, cause: ErrorCode | undefined): boolean {
  if (!('url' in source)) return isAuto && cause === 'unsupported-browser' && source.object instanceof Blob;
  // A blob: URL that cannot be fetched may be that of the browser's MediaSource.
  if (cause === 'network') return source.url.startsWith('blob:');
  return isAuto && (cause === 'unsupported-browser' || (cause === 'unreachable' && !source.crossOrigin));
}

/** Tries the file or playlist in our decoders, and then, if they could not get at it, in the browser's. */
function playFile(relay: RelayPlayer, request: PlayerRequest, listener: PlayerListener, isAuto: boolean): void {
  const { source } = request;
  let cause: ErrorCode | undefined;
  let hasMetadata = false;

  const metadata: PlayerListener['metadata'] = (given) => {
    hasMetadata = true;
    listener.metadata(given);
  };
  const explain = async (ours: PlayerFailure, browsers: PlayerFailure) => {
    const lacksCors = cause === 'unreachable' && 'url' in source && (await isReachable(source.url, relay.signal));
    if (!relay.signal.aborted) listener.failed(lacksCors ? { ...browsers, message: CORS_ADVICE } : ours);
  };
  const playNatively = (ours: PlayerFailure) =>
    new NativePlayer(request, {
      ...listener,
      metadata,
      failed: (failure) => (hasMetadata ? listener.failed(failure) : explain(ours, failure)),
    });
  const noteCause = (error: unknown) => {
    cause = error instanceof AnyVideoError ? error.code : undefined;
  };
  const play = (format: PlaylistFormat | undefined) => {
    const failed = (failure: PlayerFailure) => {
      const found = !format && cause === 'not-media' && 'url' in source && diagnosedFormat(failure.message);
      if (found) play(found);
      else if (!hasMetadata && suitsBrowser(request, isAuto, cause)) relay.handTo(() => playNatively(failure));
      else listener.failed(failure);
    };
    cause = undefined;
    relay.handTo(() =>
      format
        ? new PlaylistPlayer(request, { ...listener, metadata, failed }, format, noteCause)
        : createFilePlayer(request, { ...listener, failed }, noteCause),
    );
  };
  play(declaredFormat(request));
}

/** Null unless the source is one of our MediaSources, or the object URL of one. */
function createMediaSourcePlayer(request: PlayerRequest, listener: PlayerListener): MediaPlayer | null {
  const source = 'url' in request.source ? sourceAt(request.source.url) : request.source.object;
  return source instanceof MediaSource ? new MediaSourcePlayer(request, listener, source) : null;
}

export function createPlayer(request: PlayerRequest, listener: PlayerListener): MediaPlayer {
  const { source } = request;
  const decoder = request.element.getAttribute('decoder')?.toLowerCase();
  const object = 'object' in source ? source.object : undefined;
  // No browser's element takes a WebSocket, or bytes in any form but a Blob.
  const isOursAlone =
    'url' in source ? /^wss?:/.test(source.url) : !(object instanceof Blob || isBrowserSource(source.object));
  if (decoder === 'native' && !isOursAlone) return new NativePlayer(request, listener);
  const player = createMediaSourcePlayer(request, listener);
  if (player) return player;
  if (object && isBrowserSource(object)) return new NativePlayer(request, listener);

  const relay = new RelayPlayer();
  const start = () => playFile(relay, request, listener, decoder !== 'wasm' && decoder !== 'webcodecs');
  const identified = 'url' in source ? identifyObjectUrl(source.url) : null;
  if (!identified) start();
  identified?.then(() => {
    const player = relay.signal.aborted ? null : createMediaSourcePlayer(request, listener);
    if (player) relay.handTo(() => player);
    else start();
  });
  return relay;
}
