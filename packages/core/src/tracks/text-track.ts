// https://html.spec.whatwg.org/#texttrack
import type { TrackDescription } from '../player';
import { assertInternal, defineEventHandlers, type EventHandler, INTERNAL, standInFor } from '../webidl/interface';
import type { TextTrackCueList } from './text-track-cue-list';
import { TextTrackState } from './text-track-state';

/**
 * Maps each track to its state. A private field would not do: the track of a <track> element is constructed by the
 * browser, and gets our prototype only later.
 */
const states = new WeakMap<TextTrack, TextTrackState>();
const stateOf = (track: TextTrack) => states.get(track) as TextTrackState;

function toCue(cue: TextTrackCue): VTTCue {
  // Not instanceof: the cue may come from another frame.
  if (!(cue instanceof TextTrackCue) && Object.prototype.toString.call(cue) !== '[object VTTCue]')
    throw new TypeError('The argument is not a TextTrackCue.');
  return cue as VTTCue;
}

/**
 * A track of subtitles, captions, chapters or metadata. It comes from a <track> child, from `addTextTrack()`, or from
 * inside the resource.
 */
export class TextTrack extends EventTarget {
  declare oncuechange: EventHandler;

  constructor(key: symbol) {
    assertInternal(key);
    super();
  }

  get id(): string {
    return stateOf(this).description.id;
  }

  get kind(): TextTrackKind {
    return stateOf(this).description.kind as TextTrackKind;
  }

  get label(): string {
    return stateOf(this).description.label;
  }

  get language(): string {
    return stateOf(this).description.language;
  }

  /** Only in-band metadata tracks have one, and no player exposes those. */
  get inBandMetadataTrackDispatchType(): string {
    return '';
  }

  get mode(): TextTrackMode {
    return stateOf(this).mode;
  }

  set mode(value: TextTrackMode) {
    const mode = `${value}` as const;
    if (['disabled', 'hidden', 'showing'].includes(mode)) stateOf(this).setMode(mode);
  }

  get cues(): TextTrackCueList | null {
    return this.mode === 'disabled' ? null : stateOf(this).cueList;
  }

  get activeCues(): TextTrackCueList | null {
    return this.mode === 'disabled' ? null : stateOf(this).activeCueList;
  }

  addCue(cue: TextTrackCue): void {
    stateOf(this).add(toCue(cue));
  }

  removeCue(cue: TextTrackCue): void {
    if (!stateOf(this).remove(toCue(cue))) throw new DOMException('The cue is not in this track.', 'NotFoundError');
  }
}
defineEventHandlers(TextTrack, 'cuechange');
standInFor('TextTrack', TextTrack);

/** The state behind a new track, or behind the track that `element` already has. */
export function createTextTrack(description: TrackDescription, element?: HTMLTrackElement): TextTrackState {
  const track = (element?.track as TextTrack | undefined) ?? new TextTrack(INTERNAL);
  const state = new TextTrackState(track, description, element);
  states.set(track, state);
  return state;
}
