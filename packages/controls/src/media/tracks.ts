// The element's track lists and speeds, as choices for a menu.
import { languageName } from '../format';
import { fill, type Strings } from '../strings';

interface Track {
  label: string;
  language: string;
}

type TrackList<Item> = EventTarget & ArrayLike<Item>;

/** Most browsers' own elements lack these two lists. */
interface WithTracks extends HTMLMediaElement {
  audioTracks?: TrackList<Track & { enabled: boolean }>;
  videoTracks?: TrackList<Track & { selected: boolean }>;
}

export interface Choice {
  label: string;
  chosen: boolean;
  choose(): void;
}

export const trackLists = (media: WithTracks): Array<EventTarget | undefined> => [
  media.textTracks,
  media.audioTracks,
  media.videoTracks,
];

/** A track's title with its language, unless the title names that already, as "Deutsch" or "English SDH" do. */
function trackName({ label, language }: Track, strings: Strings): string {
  const [title, tag] = [label.trim(), language.trim()];
  const name = languageName(tag, strings.locale);
  const isNamed = [name, languageName(tag, tag)].some((word) => title.toLowerCase().includes(word.toLowerCase()));
  return title && !isNamed ? fill(strings.trackInLanguage, { label: title, language: name }) : title || name;
}

/** A label for each track, made unique where several would have the same. */
export function trackNames(tracks: Track[], strings: Strings): string[] {
  const names = tracks.map((track, index) => trackName(track, strings) || fill(strings.track, { number: index + 1 }));
  return names.map((name, index) => {
    if (names.indexOf(name) === names.lastIndexOf(name)) return name;
    return `${name} (${names.slice(0, index + 1).filter((other) => other === name).length})`;
  });
}

function oneOf<Item extends Track>(
  tracks: Item[],
  strings: Strings,
  isOn: (track: Item) => boolean,
  set: (track: Item, on: boolean) => void,
): Choice[] {
  const names = trackNames(tracks, strings);
  return tracks.map((track, index) => ({
    label: names[index] ?? '',
    chosen: isOn(track),
    choose() {
      // The new track is turned on before the others are turned off, so that there is no moment without a track.
      set(track, true);
      for (const other of tracks) if (other !== track && isOn(other)) set(other, false);
    },
  }));
}

export const audioChoices = (media: WithTracks, strings: Strings): Choice[] =>
  oneOf(
    Array.from(media.audioTracks ?? []),
    strings,
    (track) => track.enabled,
    (track, enabled) => Object.assign(track, { enabled }),
  );

export const videoChoices = (media: WithTracks, strings: Strings): Choice[] =>
  oneOf(
    Array.from(media.videoTracks ?? []),
    strings,
    (track) => track.selected,
    (track, selected) => Object.assign(track, { selected }),
  );

export const subtitleTracks = (media: HTMLMediaElement): TextTrack[] =>
  Array.from(media.textTracks).filter((track) => track.kind === 'subtitles' || track.kind === 'captions');

export const isShowing = (track: TextTrack): boolean => track.mode === 'showing';

/** "Off" comes first. */
export function subtitleChoices(media: HTMLMediaElement, strings: Strings): Choice[] {
  const tracks = subtitleTracks(media);
  const show = (track: TextTrack, on: boolean) => {
    track.mode = on ? 'showing' : 'disabled';
  };
  const hideAll = () => {
    for (const track of tracks.filter(isShowing)) show(track, false);
  };
  return [
    { label: strings.off, chosen: !tracks.some(isShowing), choose: hideAll },
    ...oneOf(tracks, strings, isShowing, show),
  ];
}

const SPEEDS = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2];

/** In rising order, with whatever speed a script has set among them. */
export const speedChoices = (media: HTMLMediaElement, strings: Strings): Choice[] =>
  [...new Set([...SPEEDS, media.playbackRate])]
    .sort((a, b) => a - b)
    .map((speed) => ({
      label: speed === 1 ? strings.normalSpeed : `${speed.toLocaleString(strings.locale)}×`,
      chosen: speed === media.playbackRate,
      choose() {
        media.playbackRate = speed;
      },
    }));
