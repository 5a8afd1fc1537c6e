import type { planSegments } from '@anyvideo/convert';
import type { MediaInfo, OpenMediaOptions, openMedia } from '@anyvideo/wasm-decoder';

/** These apply to what we read and decode. The browser's own requests cannot be changed. */
export type AttachOptions = Omit<OpenMediaOptions, 'signal' | 'onProgress'>;

/**
 * How a track reaches the element. With 'native' the browser reads the file itself. With 'remux' the track's packets are
 * copied into the browser's MediaSource, and with 'transcode' they are decoded and encoded on the way there.
 */
export type Route = 'native' | 'remux' | 'transcode';

/** The route of each track that plays; null where there is no such track. */
export interface Routes {
  readonly video: Route | null;
  readonly audio: Route | null;
}

export interface AttachedAudioTrack {
  readonly id: string;
  readonly kind: string;
  readonly label: string;
  readonly language: string;
  /** Set it to true to hear this track instead of the present one. */
  enabled: boolean;
}

/** Describes what an attached element plays now. It fires `change` when any of that changes. */
export interface MediaAttachment extends EventTarget {
  /** Null until it is decided. */
  readonly route: Routes | null;
  /** Null as long as we have not opened the file, which a plain file that the browser plays never needs. */
  readonly mediaInfo: MediaInfo | null;
  /** Empty while `mediaInfo` is null. */
  readonly audioTracks: readonly AttachedAudioTrack[];
  /** Those of the element's `textTracks` that come from inside the file. */
  readonly textTracks: readonly TextTrack[];
  /** The cause of the element's `error` event. */
  readonly error: Error | null;
  /** Gives the element its own source back, and frees everything. */
  detach(): void;
}

/** What the entry script lends the lazy modules, which would otherwise carry a second copy of it. */
export interface Tools {
  openMedia: typeof openMedia;
  planSegments: typeof planSegments;
}
