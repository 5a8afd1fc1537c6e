import type { AnyVideoElement } from '../../packages/player/src/elements';
import { byId, create } from './page';
import { showReport } from './report';
import { listenForSources } from './sources';
import { showStats } from './stats';

const SAMPLE = 'sample.mkv';
const SUBTITLE_FILE = /\.(vtt|srt|ass|ssa)$/i;

const player = byId<AnyVideoElement>('player');
const fileUrls: string[] = [];

function urlOf(file: File): string {
  const url = URL.createObjectURL(file);
  fileUrls.push(url);
  return url;
}

function lastSegment(url: string): string {
  try {
    return decodeURIComponent(new URL(url, location.href).pathname.split('/').pop() || url);
  } catch {
    return url;
  }
}

function open(source: string | File): void {
  const stale = fileUrls.splice(0);
  player.replaceChildren();
  player.src = source instanceof File ? urlOf(source) : source;
  byId('name').textContent = source instanceof File ? source.name : lastSegment(source);
  for (const url of stale) URL.revokeObjectURL(url);
}

// A browser that refuses to start leaves the play button, and a bad file shows its error.
const play = () => player.play().catch(() => {});

function openAndPlay(source: string | File): void {
  open(source);
  void play();
  player.focus();
}

function showOnly(shown: TextTrack | undefined): void {
  for (const track of Array.from(player.textTracks))
    if (track.kind !== 'chapters') track.mode = track === shown ? 'showing' : 'disabled';
}

function addSubtitles(file: File): void {
  player.append(create('track', { kind: 'subtitles', label: file.name, src: urlOf(file) }));
  showOnly(Array.from(player.textTracks).findLast(({ label }) => label === file.name));
}

listenForSources({
  openUrl: openAndPlay,
  openFiles(files) {
    const media = files.find(({ name }) => !SUBTITLE_FILE.test(name));
    if (media) openAndPlay(media);
    for (const file of files) if (SUBTITLE_FILE.test(file.name)) addSubtitles(file);
  },
});
byId('sample').addEventListener('click', () => openAndPlay(SAMPLE));

player.addEventListener('loadedmetadata', () => {
  const subtitles = Array.from(player.textTracks).filter(({ kind }) => kind === 'subtitles' || kind === 'captions');
  if (!subtitles.some(({ mode }) => mode === 'showing')) showOnly(subtitles[0]);
});

byId('decoder').addEventListener('change', ({ target }) => {
  const { currentTime, paused, playbackRate } = player;
  player.setAttribute('decoder', (target as HTMLInputElement).value);
  player.load();
  Object.assign(player, { currentTime, playbackRate });
  if (!paused) void play();
});

showReport(player);
showStats(player);
const named = new URLSearchParams(location.search).get('src');
if (named) openAndPlay(named);
else open(SAMPLE);
