import type { Context } from '../context';
import type { Chapter } from '../options';
import { fill } from '../strings';

/** Keeps the media's chapters current. Create it before the parts that read it. */
export class Chapters {
  list: readonly Chapter[] = [];
  #track: TextTrack | undefined;
  #cueCount = 0;
  #fromCues: Chapter[] = [];

  constructor(private readonly context: Context) {
    context.onRender(() => {
      const track = Array.from(context.media.textTracks).find(({ kind }) => kind === 'chapters');
      if (track !== this.#track) this.#follow(context, track);
      if ((track?.cues?.length ?? 0) !== this.#cueCount) this.#readCues();
      this.list = this.#fromCues.length ? this.#fromCues : (context.options.chapters?.() ?? []);
    });
  }

  /** Where chapters are nested, it is the innermost. */
  at(time: number): Chapter | undefined {
    return this.list.findLast(({ start, end }) => start <= time && time <= end);
  }

  titleAt(time: number): string {
    return this.at(time)?.title ?? '';
  }

  /** A chapter without a title is called by its number. */
  nameOf(chapter: Chapter): string {
    return chapter.title.trim() || fill(this.context.strings.chapter, { number: this.list.indexOf(chapter) + 1 });
  }

  #follow(context: Context, track: TextTrack | undefined): void {
    this.#track = track;
    // A disabled track loads no cues.
    if (track?.mode === 'disabled') track.mode = 'hidden';
    context.on(track, 'cuechange', context.render);
    this.#readCues();
  }

  #readCues(): void {
    const cues = Array.from(this.#track?.cues ?? []);
    this.#cueCount = cues.length;
    this.#fromCues = cues.map((cue) => ({
      start: cue.startTime,
      end: cue.endTime,
      title: (cue as Partial<VTTCue>).getCueAsHTML?.().textContent ?? '',
    }));
  }
}
