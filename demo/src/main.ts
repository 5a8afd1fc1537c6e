import type { AnyVideoElement } from '../../packages/player/src/elements';
import { byId } from './page';
import { showReport } from './report';
import { listenForSources } from './sources';
import { showStats } from './stats';

const SAMPLE = 'sample.mkv';
const SUBTITLE_FILE = /\.(vtt|srt|ass|ssa|sub|idx|sup|smi|sami|ttml|dfxp)$/i;

const player = byId<AnyVideoElement>('player');
let fileUrl = '';
/** Subtitles that were picked before their film, which is whenever the sample is open. */
let waiting: File[] = [];
/** The chosen tracks, by their place in the lists, while the same file loads again. */
let kept: { audio: boolean[]; text: TextTrackMode[] } | undefined;

function lastSegment(url: string): string {
  try {
    return decodeURIComponent(new URL(url, location.href).pathname.split('/').pop() || url);
  } catch {
    return url;
  }
}

function open(source: string | File): void {
  const stale = fileUrl;
  fileUrl = source instanceof File ? URL.createObjectURL(source) : '';
  kept = undefined;
  player.src = source instanceof File ? fileUrl : source;
  byId('name').textContent = source instanceof File ? source.name : lastSegment(source);
  URL.revokeObjectURL(stale);
  byId('notice').textContent = '';
  if (source !== SAMPLE) addSubtitles(waiting.splice(0));
}

// A browser that refuses to start leaves the play button, and a bad file shows its error.
const play = () => player.play().catch(() => {});

function openAndPlay(source: string | File): void {
  open(source);
  void play();
  player.focus();
}

/** The .idx and .sub of one name are one track. */
function addSubtitles(files: File[]): void {
  const tracks = new Map<string, File[]>();
  for (const file of files) {
    const name = file.name.replace(/\.idx$/i, '.sub').toLowerCase();
    tracks.set(name, [...(tracks.get(name) ?? []), file]);
  }
  for (const track of tracks.values()) {
    player.addSubtitles(track).catch((error: Error) => {
      waiting = waiting.filter((file) => !track.includes(file));
      if (error.name !== 'AbortError') byId('notice').textContent = error.message;
    });
  }
}

function keepForFilm(files: File[]): void {
  if (player.getAttribute('src') === SAMPLE) waiting.push(...files.filter(({ name }) => SUBTITLE_FILE.test(name)));
}

listenForSources({
  openUrl: openAndPlay,
  openFiles(files) {
    const media = files.find(({ name }) => !SUBTITLE_FILE.test(name));
    byId('notice').textContent = '';
    if (media) openAndPlay(media);
    keepForFilm(files);
    addSubtitles(files.filter(({ name }) => SUBTITLE_FILE.test(name)));
  },
  playerTook: keepForFilm,
});
byId('sample').addEventListener('click', () => openAndPlay(SAMPLE));

player.addEventListener('loadedmetadata', () => {
  const tracks = Array.from(player.textTracks);
  const subtitles = tracks.filter(({ kind }) => kind === 'subtitles' || kind === 'captions');
  if (kept) {
    for (const [index, track] of [...player.audioTracks].entries()) track.enabled = kept.audio[index] ?? false;
    for (const [index, track] of tracks.entries()) track.mode = kept.text[index] ?? track.mode;
    kept = undefined;
  } else if (subtitles[0] && !subtitles.some(({ mode }) => mode === 'showing')) subtitles[0].mode = 'showing';
});

byId('decoder').addEventListener('change', ({ target }) => {
  const { currentTime, paused, playbackRate } = player;
  if (player.readyState) {
    kept = {
      audio: [...player.audioTracks].map(({ enabled }) => enabled),
      text: Array.from(player.textTracks, ({ mode }) => mode),
    };
  }
  player.setAttribute('decoder', (target as HTMLInputElement).value);
  player.load();
  Object.assign(player, { currentTime, playbackRate });
  if (!paused) void play();
});

// The keys that the page lists work wherever nothing else has the focus.
document.addEventListener('keydown', (event) => {
  const { key, altKey, ctrlKey, metaKey, repeat } = event;
  if (event.target !== document.body) return;
  if (!player.dispatchEvent(new KeyboardEvent('keydown', { key, altKey, ctrlKey, metaKey, repeat, cancelable: true })))
    event.preventDefault();
});

showReport(player);
showStats(player);
const named = new URLSearchParams(location.search).get('src');
if (named) openAndPlay(named);
else open(SAMPLE);
