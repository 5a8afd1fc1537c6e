// One element's https://html.spec.whatwg.org/#list-of-text-tracks
import { drivePlayer } from '../algorithms/drive-player';
import { updateReadyState } from '../algorithms/ready-state';
import { selectTextTracks } from '../algorithms/select-text-tracks';
import { timeMarchesOn } from '../algorithms/time-marches-on';
import type { MediaState } from '../element/media-state';
import { fire, queueTask } from '../element/task-queue';
import type { TrackDescription } from '../player';
import { INTERNAL, setListItems } from '../webidl/interface';
import { isNamedIn } from './media-tracks';
import { createTextTrack, type TextTrack } from './text-track';
import type { TextTrackState } from './text-track-state';
import { TrackElement } from './track-element';
import { TrackEvent } from './track-event';
import { TextTrackList } from './track-lists';

const KINDS = ['subtitles', 'captions', 'descriptions', 'chapters', 'metadata'];

/**
 * Owns an element's `textTracks` list. It gathers the tracks of <track> children, of `addTextTrack()` and of the
 * resource, and has their active cues updated when any of them changes.
 */
export class TextTracks {
  all: TextTrackState[] = [];
  /** The position at which the "time marches on" algorithm last ran; null if the position has jumped since. */
  lastTime: number | null = null;
  /** The next position at which a cue starts or ends. */
  nextBoundary = Number.POSITIVE_INFINITY;
  /** The same when playing backwards; 0 if there is none. */
  previousBoundary = 0;
  /** Seconds by which subtitles and captions are later than their times say. */
  delay = 0;
  readonly list = new TextTrackList(INTERNAL, () => {
    this.#media.children.flush();
    return this.all.length;
  });
  readonly #media: MediaState;
  #elements: TrackElement[] = [];
  #scripted: TextTrackState[] = [];
  #fromResource: TextTrackState[] = [];
  /** Tracks of newly inserted <track> elements that automatic track selection has not considered yet. */
  readonly #unconsidered: TextTrackState[] = [];
  #changeQueued = false;
  #cuesChanged = false;

  constructor(media: MediaState) {
    this.#media = media;
  }

  get crossOrigin(): string | null {
    return this.#media.element.crossOrigin;
  }

  /** Whether a track that is, or may be about to be, enabled has yet to load. */
  get pending(): boolean {
    return this.#unconsidered.length > 0 || this.#elements.some((element) => element.isPending);
  }

  get enabledResourceIds(): string[] {
    return this.#fromResource.filter(({ mode }) => mode !== 'disabled').map(({ description }) => description.id);
  }

  /** Called with the <track> children, in tree order, whenever they or their attributes may have changed. */
  setElements(children: HTMLTrackElement[]): void {
    const previous = this.#elements;
    if (!previous.length && !children.length) return;
    this.#elements = children.map((child) => TrackElement.for(child));
    for (const element of previous.filter((old) => !this.#elements.includes(old))) {
      element.state.owner = null;
      element.release();
    }
    for (const element of this.#elements) {
      if (!previous.includes(element)) this.#adopt(element);
      element.update();
    }
    this.#rebuild();
    this.pendingChanged();
  }

  #adopt(element: TrackElement): void {
    // A <track> that was moved here from another media element must first be removed from that element's list.
    const { owner } = element.state;
    if (owner) owner.#media.children.flush();
    element.adopt();
    if (this.#unconsidered.push(element.state) > 1) return;
    queueTask(() => {
      selectTextTracks(this.all, this.#unconsidered.splice(0));
      this.pendingChanged();
    });
  }

  /** https://html.spec.whatwg.org/#dom-media-addtexttrack */
  addScripted(kind: string, label: string, language: string): TextTrack {
    if (!KINDS.includes(kind)) throw new TypeError(`"${kind}" is not a kind of text track: use ${KINDS.join(', ')}.`);
    const state = createTextTrack({ id: '', kind, label, language, isDefault: false });
    state.setMode('hidden');
    this.#scripted.push(state);
    this.#rebuild();
    return state.track;
  }

  removeScripted(removed: object): void {
    this.#scripted = this.#scripted.filter(({ track }) => track !== removed);
    this.#rebuild();
  }

  /** To the cues this is a seek. The player hears of it, as it may have to read them from another place. */
  setDelay(seconds: number): void {
    this.delay = seconds;
    this.lastTime = null;
    this.#media.mediaTracks.queueSelection();
    this.cuesChanged();
  }

  addFromResource(descriptions: TrackDescription[], names: string[]): void {
    const named = descriptions.find((track) => isNamedIn(names, track));
    const added = descriptions.map((track) =>
      createTextTrack(named ? { ...track, isDefault: track === named } : track),
    );
    this.#fromResource.push(...added);
    this.#rebuild();
    selectTextTracks(this.all, added);
  }

  addResourceCues(trackId: string, cues: VTTCue[]): void {
    const state = this.#fromResource.find(({ description }) => description.id === trackId);
    for (const cue of cues) state?.add(cue);
  }

  forgetResource(): void {
    for (const state of this.#fromResource.splice(0)) state.owner = null;
    for (const state of this.all) state.active.clear();
    this.lastTime = null;
    this.#rebuild();
  }

  modeChanged(): void {
    if (!this.#changeQueued) {
      this.#changeQueued = true;
      queueTask(() => {
        this.#changeQueued = false;
        fire(this.list, 'change');
      });
    }
    for (const element of this.#elements) element.update();
    this.#media.mediaTracks.queueSelection();
    this.cuesChanged();
    this.pendingChanged();
  }

  pendingChanged(): void {
    // This waits until the script that changed a mode has finished, as it may be about to enable another track.
    queueMicrotask(() => {
      updateReadyState(this.#media);
      drivePlayer(this.#media);
    });
  }

  /**
   * Schedules one run of "time marches on" for a whole batch of changes. It runs earlier if a script reads the active
   * cues.
   */
  cuesChanged(): void {
    if (!this.#cuesChanged) queueMicrotask(() => this.flushCueChanges());
    this.#cuesChanged = true;
  }

  flushCueChanges(): void {
    if (!this.#cuesChanged) return;
    this.#cuesChanged = false;
    timeMarchesOn(this.#media);
    drivePlayer(this.#media);
    this.#media.notify({ type: 'cues' });
  }

  #rebuild(): void {
    const previous = this.all;
    this.all = [...this.#elements.map(({ state }) => state), ...this.#scripted, ...this.#fromResource];
    setListItems(
      this.list,
      this.all.map(({ track }) => track),
    );
    for (const state of previous) if (!this.all.includes(state)) this.#announce('removetrack', state);
    for (const state of this.all.filter((track) => !previous.includes(track))) {
      state.owner = this;
      this.#announce('addtrack', state);
    }
    this.cuesChanged();
  }

  #announce(type: string, state: TextTrackState): void {
    const announce = () => this.list.dispatchEvent(new TrackEvent(type, { track: state.track }));
    // A new load cancels the queued events of the old resource's tracks. Other tracks outlive the load, so their events
    // must still fire.
    if (this.#fromResource.includes(state)) this.#media.tasks.queue(announce);
    else queueTask(announce);
  }
}
