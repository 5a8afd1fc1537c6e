// What the elements need from their host, and what they show it in return.
import type { Player, PlayerListener, PlayerRequest } from './player';

export interface Platform {
  canPlayType(type: string): CanPlayTypeResult;
  createPlayer(request: PlayerRequest, listener: PlayerListener): Player;
  /** Reads a `<track>` file that is not WebVTT; null when it is no known format either. */
  readTextTrack?(bytes: Uint8Array, element: HTMLTrackElement): Promise<VTTCue[] | null>;
  /** Called once for each new element, from its constructor. */
  attach?(view: ElementView): void;
}

export type ViewChange =
  | { type: 'attribute'; name: string }
  /** Put into a document or taken out of it. */
  | { type: 'connection' }
  /** `player` is another one, or null. */
  | { type: 'player' }
  /** The showing text tracks, their active cues, or what those cues say. */
  | { type: 'cues' };

/** The inside of an element, for features that draw on it. Nothing global may hold one strongly. */
export interface ElementView {
  readonly element: HTMLMediaElement;
  /** Empty boxes that cover the content box, the second above the first. Neither takes pointer events itself. */
  readonly textLayer: HTMLElement;
  readonly controlsLayer: HTMLElement;
  readonly player: Player | null;
  watch(onChange: (change: ViewChange) => void): void;
}
