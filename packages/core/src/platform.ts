// The interface between the elements and the code that embeds them: `Platform` is what the elements need from it, and
// `ElementView` is what they expose to it.
import type { Player, PlayerListener, PlayerRequest } from './player';

export interface Platform {
  canPlayType(type: string): CanPlayTypeResult;
  createPlayer(request: PlayerRequest, listener: PlayerListener): Player;
  /** Requests the file of a `<track>`, in place of `fetch()`. */
  fetchTextTrack?(url: string, init: RequestInit, element: HTMLTrackElement): Promise<Response>;
  /** Reads a `<track>` file that is not flawless WebVTT; null when it is no known format either. */
  readTextTrack?(bytes: Uint8Array, element: HTMLTrackElement): Promise<VTTCue[] | null>;
  /** Called once for each new element, from its constructor. */
  attach?(view: ElementView): void;
}

export type ViewChange =
  | { type: 'attribute'; name: string }
  /** The element has been inserted into a document, or removed from one. */
  | { type: 'connection' }
  /** The view's `player` has been replaced, or has become null. */
  | { type: 'player' }
  /** The set of showing text tracks, their active cues, or the content of those cues has changed. */
  | { type: 'cues' };

/**
 * The inside of an element, for features that draw on it, such as subtitles and controls. Do not keep a strong
 * reference to one in global state, or its element can never be garbage collected.
 */
export interface ElementView {
  readonly element: HTMLMediaElement;
  /** Empty boxes that cover the content box, the second above the first. Neither takes pointer events itself. */
  readonly textLayer: HTMLElement;
  readonly controlsLayer: HTMLElement;
  readonly player: Player | null;
  /** Seconds by which the cues of subtitles and captions become active later than their times say. */
  subtitleDelay: number;
  /** Takes away a track that `addTextTrack()` made, for which HTML has no way. */
  removeTextTrack(track: TextTrack): void;
  watch(onChange: (change: ViewChange) => void): void;
}
