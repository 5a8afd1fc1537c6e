import type { Context } from '../context';
import type { Chapter } from '../options';

/** Keeps the media's chapters current. Create it before the parts that read it. */
export class Chapters {
  list: readonly Chapter[] = [];
  #track: TextTrack | undefined;
  #cueCount = 0;
  #fromCues: Chapter[] = [];

  constructor(context: Context) {
    context.onRender(() => {
      const track = Array.from(context.media.textTracks).find(({ kind }) => kind === 'chapters');
      if (track !== this.#track) this.#follow(context, track);
      if ((track?.cues?.length ?? 0) !== this.#cueCount) this.#readCues();
      this.list = this.#fromCues.length ? this.#fromCues : (context.options.chapters?.() ?? []);
    });
  }

  /** The title of the chapter at `time`. Where chapters are nested, it is that of the innermost. */
  titleAt(time: number): string {
    return this.list.findLast(({ start, end }) => start <= time && time <= end)?.title ?? '';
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
