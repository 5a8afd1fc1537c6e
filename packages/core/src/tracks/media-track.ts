// https://html.spec.whatwg.org/#audiotrack and #videotrack
import type { TrackDescription } from '../player';
import { assertInternal, standInFor } from '../webidl/interface';

/**
 * Whether a track is enabled or selected. It is kept outside the track object, so that selecting one video track can
 * deselect the others in the same step.
 */
export interface TrackSwitch {
  readonly description: TrackDescription;
  on: boolean;
  /** Called when a script has changed `on`. */
  onChange?: () => void;
}

let switchOf: (track: MediaTrack) => TrackSwitch;

function turn(track: MediaTrack, on: boolean): void {
  const state = switchOf(track);
  if (state.on === on) return;
  state.on = on;
  state.onChange?.();
}

/** What audio and video tracks have in common: the id, kind, label and language that the resource gives them. */
class MediaTrack {
  readonly #switch: TrackSwitch;

  static {
    switchOf = (track) => track.#switch;
  }

  constructor(key: symbol, state: TrackSwitch) {
    assertInternal(key);
    this.#switch = state;
  }

  get id(): string {
    return this.#switch.description.id;
  }

  get kind(): string {
    return this.#switch.description.kind;
  }

  get label(): string {
    return this.#switch.description.label;
  }

  get language(): string {
    return this.#switch.description.language;
  }
}

/** One of the resource's audio tracks. Setting `enabled` turns it on or off. */
export class AudioTrack extends MediaTrack {
  get enabled(): boolean {
    return switchOf(this).on;
  }

  set enabled(value: boolean) {
    turn(this, !!value);
  }
}

/** One of the resource's video tracks. Setting `selected` shows it in place of any other. */
export class VideoTrack extends MediaTrack {
  get selected(): boolean {
    return switchOf(this).on;
  }

  set selected(value: boolean) {
    turn(this, !!value);
  }
}

standInFor('AudioTrack', AudioTrack);
standInFor('VideoTrack', VideoTrack);
