// Chooses audio and subtitles for each file: as the viewer last did in that element, or else by the attributes
// `audiolang` and `subtitlelang`.
import type { AudioTrack, ElementView } from '@anyvideo/core';
import { toBcp47 } from '@anyvideo/wasm-decoder/internal';
import { playerOf } from './player-of';

interface Named {
  language: string;
  label: string;
}

/** What the viewer chose. Null is subtitles turned off. */
type Choices = { audio?: Named | null; subtitles?: Named | null };

const ATTRIBUTES = { audio: 'audiolang', subtitles: 'subtitlelang' } as const;
const choices = new WeakMap<ElementView, Choices>();

const audioTracksOf = ({ element }: ElementView) => [
  ...(element as unknown as { audioTracks: AudioTrack[] }).audioTracks,
];
const subtitlesOf = ({ element }: ElementView) =>
  [...element.textTracks].filter(({ kind }) => kind === 'subtitles' || kind === 'captions');
const isShowing = ({ mode }: TextTrack) => mode === 'showing';

/** 'ger', 'deu' and 'de' are one language. Tracks of the very region come first, then those of the language. */
function inLanguage<Track extends Named>(tracks: Track[], language: string): Track[] {
  const tag = toBcp47(language);
  const primary = (full: string) => full.split('-')[0];
  const having = (part: typeof primary) => tracks.filter((track) => tag && part(toBcp47(track.language)) === part(tag));
  return [...having(String), ...having(primary)];
}

/** The tracks that suit the viewer's choice or the attribute's list, the best first. */
function candidates<Track extends Named>(view: ElementView, type: keyof Choices, tracks: Track[]): Track[] {
  const chosen = choices.get(view)?.[type];
  const isSame = ({ language, label }: Named) => label && label === chosen?.label && language === chosen.language;
  const listed = view.element.getAttribute(ATTRIBUTES[type])?.split(/[\s,]+/) ?? [];
  return [...tracks.filter(isSame), ...[chosen?.language ?? '', ...listed].flatMap((tag) => inLanguage(tracks, tag))];
}

function chooseAudio(view: ElementView): void {
  const tracks = audioTracksOf(view);
  // Within a language, the file's own choice beats the rest, and a commentary comes last.
  const rank = ({ enabled, kind }: AudioTrack) => (enabled ? 0 : /commentary|descriptions/.test(kind) ? 2 : 1);
  const [best] = candidates(
    view,
    'audio',
    tracks.toSorted((a, b) => rank(a) - rank(b)),
  );
  if (best) for (const track of tracks) track.enabled = track === best;
}

/** Forced subtitles translate only signs and foreign speech, so they show when no others do, in the sound's language. */
function chooseSubtitles(view: ElementView): void {
  const tracks = subtitlesOf(view);
  const embedded = playerOf(view)?.info?.tracks ?? [];
  const forced = tracks.filter(({ id }) =>
    embedded.some((t) => t.type === 'subtitle' && t.isForced && `${t.id}` === id),
  );
  const full = tracks.filter((track) => !forced.includes(track)).sort((a, b) => +isShowing(b) - +isShowing(a));
  const isOff = choices.get(view)?.subtitles === null;
  let [best] = candidates(view, 'subtitles', [...full, ...forced]);
  if (!best && !full.some(isShowing)) {
    const spoken = audioTracksOf(view).find(({ enabled }) => enabled)?.language ?? '';
    best = inLanguage(forced, spoken)[0] ?? forced.find(({ language }) => !language || !spoken);
  }
  if (isOff || best) for (const track of tracks.filter(isShowing)) if (isOff || track !== best) track.mode = 'disabled';
  if (best && !isOff) best.mode = 'showing';
}

/** Keeps what is selected now as the viewer's choice, for the element's next files. */
export function rememberChoice(view: ElementView, type: keyof Choices): void {
  const track =
    type === 'audio' ? audioTracksOf(view).find(({ enabled }) => enabled) : subtitlesOf(view).find(isShowing);
  choices.set(view, { ...choices.get(view), [type]: track ? { language: track.language, label: track.label } : null });
}

export function attachTrackPreferences(view: ElementView): void {
  const { element } = view;
  const choose = (type: keyof Choices) => {
    if (!element.readyState) return;
    if (type === 'audio') chooseAudio(view);
    else if ('videoWidth' in element) chooseSubtitles(view);
  };
  // Being the first listener, it has chosen before the page hears of the tracks.
  element.addEventListener('loadedmetadata', () => {
    choose('audio');
    choose('subtitles');
  });
  view.watch((change) => {
    for (const type of ['audio', 'subtitles'] as const) {
      if (change.type !== 'attribute' || change.name !== ATTRIBUTES[type]) continue;
      // A page that changes the attribute speaks for the viewer.
      choices.set(view, { ...choices.get(view), [type]: undefined });
      choose(type);
    }
  });
}
