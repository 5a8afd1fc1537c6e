// One element's audio and video tracks, and the selection that its player is given.
import type { MediaState } from '../element/media-state';
import { fire } from '../element/task-queue';
import type { PlayerTracks, TrackDescription, TrackSelection } from '../player';
import { INTERNAL, setListItems } from '../webidl/interface';
import { AudioTrack, type TrackSwitch, VideoTrack } from './media-track';
import { TrackEvent } from './track-event';
import { AudioTrackList, VideoTrackList } from './track-lists';

export const isNamedIn = (names: string[], { id, label }: TrackDescription) =>
  names.includes(id) || names.includes(label);

/**
 * Turns on the track that the URL names, else the resource's default, else the first. Tracks that join `earlier` ones
 * stay off, so that they never undo what a script chose.
 */
function createSwitches(descriptions: TrackDescription[], names: string[], earlier: TrackSwitch[]): TrackSwitch[] {
  const chosen =
    descriptions.find((track) => isNamedIn(names, track)) ??
    descriptions.find((track) => track.isDefault) ??
    descriptions[0];
  return descriptions.map((description) => ({ description, on: !earlier.length && description === chosen }));
}

const idsOn = (switches: TrackSwitch[]) => switches.filter(({ on }) => on).map(({ description }) => description.id);

/**
 * Owns an element's `audioTracks` and `videoTracks` lists, and tells the player whenever the selection of audio, video
 * or text tracks changes.
 */
export class MediaTracks {
  audio: TrackSwitch[] = [];
  video: TrackSwitch[] = [];
  readonly audioList = new AudioTrackList(INTERNAL, () => this.audio.length);
  readonly videoList = new VideoTrackList(INTERNAL, () => this.video.length);
  readonly #media: MediaState;
  /** The last selection that the player got, as JSON; null before metadata. */
  #sentSelection: string | null = null;

  constructor(media: MediaState) {
    this.#media = media;
  }

  add(tracks: PlayerTracks, names: string[]): void {
    this.#sentSelection ??= '';
    for (const state of createSwitches(tracks.audioTracks, names, this.audio)) {
      state.onChange = () => this.#changed(this.audioList);
      this.#append(this.audioList, new AudioTrack(INTERNAL, state));
      this.audio.push(state);
    }
    for (const state of createSwitches(tracks.videoTracks, names, this.video)) {
      state.onChange = () => {
        if (state.on) for (const other of this.video) other.on = other === state;
        this.#changed(this.videoList);
      };
      this.#append(this.videoList, new VideoTrack(INTERNAL, state));
      this.video.push(state);
    }
  }

  /** https://html.spec.whatwg.org/#forget-the-media-element's-media-resource-specific-tracks fires no events. */
  forget(): void {
    for (const state of [...this.audio.splice(0), ...this.video.splice(0)]) state.onChange = undefined;
    setListItems(this.audioList, []);
    setListItems(this.videoList, []);
    this.#sentSelection = null;
  }

  /**
   * Waits for a microtask, because a script switches tracks by turning one off and the next on. The player then gets
   * only the final selection.
   */
  queueSelection(): void {
    queueMicrotask(() => this.sendSelection());
  }

  sendSelection(): void {
    const { resource, kind, error, textTracks } = this.#media;
    const selection: TrackSelection = {
      audio: idsOn(this.audio),
      video: (kind === 'video' ? idsOn(this.video)[0] : null) ?? null,
      text: textTracks.enabledResourceIds,
      ...(textTracks.delay && { subtitleDelay: textTracks.delay }),
    };
    const json = JSON.stringify(selection);
    if (error || this.#sentSelection === null || this.#sentSelection === json) return;
    this.#sentSelection = json;
    resource?.player.selectTracks(selection);
  }

  #append(list: AudioTrackList | VideoTrackList, track: AudioTrack | VideoTrack): void {
    setListItems(list, [...list, track]);
    this.#media.tasks.queue(() => list.dispatchEvent(new TrackEvent('addtrack', { track })));
  }

  #changed(list: EventTarget): void {
    this.#media.tasks.queue(() => fire(list, 'change'));
    this.queueSelection();
  }
}
