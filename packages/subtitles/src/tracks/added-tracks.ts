// What `addSubtitles()` does: it reads a file, and makes it a track for as long as the element keeps its source.
import type { ElementView } from '@anyvideo/core';
import { AnyVideoError } from '@anyvideo/runtime';
import { toBcp47 } from '@anyvideo/wasm-decoder/internal';
import { isVobSubData, isVobSubIndex, parseVobSub } from '../formats/bitmap-files';
import { BitmapCues } from './bitmap-cues';
import { type FetchedFile, fetchSubtitles, type SubtitleSource } from './fetch-subtitles';
import { readCues } from './track-file';

/** What tells one source from another. Empty while the element has none. */
const sourceOf = (element: HTMLMediaElement): unknown =>
  element.srcObject ?? (element.src || Array.from(element.querySelectorAll('source'), ({ src }) => src).join(' '));

/** The tracks that were added to one element, and the source that they belong to. */
class AddedTracks {
  /** Replaced by an empty list when the source changes. */
  tracks: TextTrack[] = [];
  #source: unknown;

  constructor(private readonly view: ElementView) {
    view.watch(({ type }) => type === 'player' && this.followSource());
  }

  /** Tracks that were added while there was no source wait for the first. */
  followSource(): void {
    const source = sourceOf(this.view.element);
    if (this.#source && source !== this.#source) {
      for (const track of this.tracks) this.view.removeTextTrack(track);
      this.tracks = [];
    }
    this.#source = source;
  }
}

const added = new WeakMap<ElementView, AddedTracks>();

/** The language in a name such as "film.pl.srt", or "film.pt-BR.forced.srt". */
function languageIn(name: string): string {
  const tag = toBcp47(
    /\.([a-z]{2,3}(?:-[A-Za-z]{2,4})?)(?:\.(?:forced|sdh|cc))?\.\w+$/.exec(name.replace(/\.(sdh|cc)\./, '.'))?.[1],
  );
  try {
    return new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(tag) ? tag : '';
  } catch {
    return '';
  }
}

/** Given the address of one file of a VobSub, this fetches the other from beside it. */
async function readVobSub(files: FetchedFile[], element: HTMLMediaElement) {
  const [{ url }] = files as [FetchedFile];
  if (files.length === 1 && url && /\.(idx|sub)$/.test(url.pathname)) {
    const other = new URL(url);
    other.pathname = url.pathname.replace(/...$/, (ending) => (ending === 'idx' ? 'sub' : 'idx'));
    files.push(await fetchSubtitles(other, element));
  }
  const index = files.find(({ bytes }) => isVobSubIndex(bytes));
  const data = files.find(({ bytes }) => isVobSubData(bytes));
  if (!index || !data || files.length > 2) {
    throw new AnyVideoError(
      'unsupported-container',
      'VobSub subtitles are an .idx and a .sub file, which must be added together.',
    );
  }
  const file = parseVobSub(index.bytes, data.bytes);
  return { label: index.name, language: file.language, cues: new BitmapCues(file, index.name).cues };
}

async function readFiles(files: FetchedFile[], element: HTMLMediaElement) {
  const [file] = files;
  if (!file) throw new TypeError('addSubtitles() takes a File, a Blob or a URL.');
  if (files.length > 1 || isVobSubIndex(file.bytes) || isVobSubData(file.bytes)) return readVobSub(files, element);
  const name = file.name || 'The subtitle file';
  if (!file.bytes.length) throw new AnyVideoError('not-media', `${name} is empty.`);
  const language = languageIn(file.name);
  const cues = await readCues(file.bytes, { name, language, claimsWebVtt: false, media: element });
  if (!cues) throw new AnyVideoError('unsupported-container', `${name} is in no known subtitle format.`);
  return { label: file.name, language, cues };
}

export async function addSubtitleFile(view: ElementView, sources: SubtitleSource[]): Promise<TextTrack> {
  const { element } = view;
  const state = added.get(view) ?? new AddedTracks(view);
  added.set(view, state);
  state.followSource();
  const { tracks } = state;

  const files = await Promise.all(sources.map((source) => fetchSubtitles(source, element)));
  const { label, language, cues } = await readFiles(files, element);
  if (!cues.length) throw new AnyVideoError('damaged', `${label || 'The subtitle file'} has no cue that can be read.`);
  if (state.tracks !== tracks)
    throw new DOMException('The source changed while its subtitles were read.', 'AbortError');

  const track = element.addTextTrack('subtitles', label, language);
  for (const cue of cues) track.addCue(cue);
  tracks.push(track);
  for (const other of Array.from(element.textTracks)) {
    if (other.mode === 'showing' && (other.kind === 'subtitles' || other.kind === 'captions')) other.mode = 'disabled';
  }
  track.mode = 'showing';
  return track;
}
