// https://html.spec.whatwg.org/#text-track-model
import type { TrackDescription } from '../player';
import { INTERNAL } from '../webidl/interface';
import { unwatchCue, watchCue } from './cue-watch';
import type { TextTrack } from './text-track';
import { TextTrackCueList } from './text-track-cue-list';
import type { TextTracks } from './text-tracks';

/** "Text track cue order". Ties keep the order in which the cues were added. */
export const compareCues = (a: VTTCue, b: VTTCue) => a.startTime - b.startTime || b.endTime - a.endTime || 0;

/** The internal state behind one TextTrack: its mode, its cues in order, and which of them are active. */
export class TextTrackState {
  mode: TextTrackMode = 'disabled';
  owner: TextTracks | null = null;
  active = new Set<VTTCue>();
  /**
   * Cues added since the "time marches on" algorithm last ran. The spec does not count these as missed cues, even if
   * their time has passed.
   */
  readonly introduced = new Set<VTTCue>();
  readonly cueList = new TextTrackCueList(INTERNAL, () => this.sortedCues);
  readonly activeCueList = new TextTrackCueList(INTERNAL, () => {
    this.owner?.flushCueChanges();
    return [...this.active];
  });
  readonly #cues = new Set<VTTCue>();
  #sorted: VTTCue[] | null = [];

  constructor(
    readonly track: TextTrack,
    readonly description: TrackDescription,
    readonly element: HTMLTrackElement | null = null,
  ) {}

  get sortedCues(): readonly VTTCue[] {
    this.#sorted ??= [...this.#cues].sort(compareCues);
    return this.#sorted;
  }

  setMode(mode: TextTrackMode): void {
    if (mode === this.mode) return;
    // Cues whose time passed while the track was disabled do not count as missed, and so fire no events.
    if (this.mode === 'disabled') for (const cue of this.#cues) this.introduced.add(cue);
    this.mode = mode;
    if (mode === 'disabled') this.active.clear();
    this.owner?.modeChanged();
  }

  add(cue: VTTCue): void {
    cue.track?.removeCue(cue);
    watchCue(cue, this);
    this.#cues.add(cue);
    this.introduced.add(cue);
    // Cues nearly always come in order, and then need no sort.
    const last = this.#sorted?.at(-1);
    if (last && compareCues(last, cue) > 0) this.#sorted = null;
    this.#sorted?.push(cue);
    this.owner?.cuesChanged();
  }

  /** Returns whether the cue was in this track. */
  remove(cue: VTTCue): boolean {
    if (!this.#cues.delete(cue)) return false;
    unwatchCue(cue);
    this.active.delete(cue);
    this.introduced.delete(cue);
    this.#sorted?.splice(this.#sorted.indexOf(cue), 1);
    this.owner?.cuesChanged();
    return true;
  }

  clear(): void {
    this.#sorted = null;
    for (const cue of this.#cues) this.remove(cue);
  }

  cueEdited(retimed: boolean): void {
    if (retimed) this.#sorted = null;
    this.owner?.cuesChanged();
  }
}
