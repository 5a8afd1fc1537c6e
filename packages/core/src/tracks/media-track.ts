// https://html.spec.whatwg.org/#audiotrack and #videotrack
import type { TrackDescription } from '../player';
import { assertInternal, standInFor } from '../webidl/interface';

/** Where a track keeps whether it plays, so that its list can change several in one step. */
export interface TrackSwitch {
  readonly description: TrackDescription;
  on: boolean;
  /** A script has changed `on`. */
  onChange?: () => void;
}

let switchOf: (track: MediaTrack) => TrackSwitch;

function turn(track: MediaTrack, on: boolean): void {
  const state = switchOf(track);
  if (state.on === on) return;
  state.on = on;
  state.onChange?.();
}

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

export class AudioTrack extends MediaTrack {
  get enabled(): boolean {
    return switchOf(this).on;
  }

  set enabled(value: boolean) {
    turn(this, !!value);
  }
}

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
