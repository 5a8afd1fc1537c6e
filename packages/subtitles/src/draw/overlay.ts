import { AssView } from './ass-view';
import { BitmapView } from './bitmap-view';
import { measureStage } from './stage';
import { StyleSheets } from './style-sheets';
import { type TextCue, TextView } from './text-view';
import type { Bitmap, CueArt, Stage } from './types';

export interface OverlayOptions {
  /** A positioned box that covers the media's content box. */
  layer: HTMLElement;
  media: HTMLMediaElement & Partial<Pick<HTMLVideoElement, 'videoWidth' | 'videoHeight'>>;
  artOf(cue: VTTCue): CueArt | undefined;
  /** libass is of no use, and its cues are shown as plain text. */
  assFailed(error: unknown): void;
}

/** Draws the active cues of a media element's showing tracks. */
export class SubtitleOverlay {
  readonly #host = document.createElement('div');
  readonly #root = this.#host.attachShadow({ mode: 'open' });
  /** As tall as the controls, which makes a change of their custom property something to observe. */
  readonly #inset = document.createElement('div');
  readonly #resized = new ResizeObserver(() => this.#request(true));
  readonly #sheets = new StyleSheets(this.#root);
  readonly #text = new TextView(this.#sheets, this.#resized);
  readonly #bitmaps = new BitmapView();
  readonly #ass = new Map<TextTrack, AssView>();
  #stage: Stage | undefined;
  #frame: { needsUpdate: boolean } | undefined;

  constructor(private readonly options: OverlayOptions) {
    this.#host.setAttribute('exportparts', 'cue, cue-past, cue-future, cue-box, cue-region');
    this.#inset.className = 'inset';
    this.#root.append(this.#inset, this.#bitmaps.element, this.#text.element);
    options.layer.append(this.#host);
    this.#resized.observe(this.#host);
    this.#resized.observe(this.#inset);
    for (const type of ['resize', 'playing', 'pause', 'seeked', 'timeupdate']) {
      options.media.addEventListener(type, () => this.update());
    }
  }

  /** Call it when the tracks or their active cues change, and when the element enters or leaves a document. */
  update(): void {
    const { media, artOf } = this.options;
    const isDrawn = ({ mode, kind }: TextTrack) => mode === 'showing' && (kind === 'subtitles' || kind === 'captions');
    const tracks = media.isConnected ? Array.from(media.textTracks).filter(isDrawn) : [];
    if (!tracks.length && !this.#stage) return;
    this.#followAssTracks(tracks);

    const text: TextCue[] = [];
    const bitmaps: Bitmap[] = [];
    for (const track of tracks) {
      for (const cue of Array.from(track.activeCues ?? []) as VTTCue[]) {
        const { slot, styles } = artOf(cue) ?? {};
        if (slot?.bitmap) bitmaps.push(slot.bitmap);
        else if (slot) slot.onFilled = () => this.#request(true);
        else if (!this.#ass.get(track)?.draws(cue)) text.push({ cue, styles, language: track.language });
      }
    }
    this.#sheets.adopt(text.flatMap(({ styles }) => (styles ? [styles] : [])));
    const stage = this.#measure();
    this.#bitmaps.show(bitmaps, stage);
    this.#text.show(text, stage);
    this.#stage = tracks.length ? stage : undefined;
    this.#drawMoment();
  }

  #measure(): Stage {
    const { media } = this.options;
    const size = { width: this.#host.clientWidth, height: this.#host.clientHeight };
    const video = { width: media.videoWidth ?? 0, height: media.videoHeight ?? 0 };
    return measureStage(size, video, getComputedStyle(media), this.#inset.offsetHeight);
  }

  /** libass starts with a track's first cue, active or not, so that it is ready in time. */
  #followAssTracks(tracks: TextTrack[]): void {
    const { artOf, assFailed } = this.options;
    const scriptOf = (track: TextTrack) => {
      const cue = (track.activeCues?.[0] ?? track.cues?.[0]) as VTTCue | undefined;
      return cue && (artOf(cue)?.ass?.script ?? this.#ass.get(track)?.options.script);
    };
    for (const [track, view] of this.#ass) {
      view.invalidate();
      if (tracks.includes(track) && scriptOf(track) === view.options.script) continue;
      view.close();
      this.#ass.delete(track);
    }
    for (const track of tracks) {
      const script = scriptOf(track);
      if (!script || this.#ass.has(track)) continue;
      const view = new AssView({ track, script, artOf, changed: () => this.update(), failed: assFailed });
      this.#ass.set(track, view);
      this.#text.element.before(view.element);
    }
  }

  /** What changes between cues: karaoke and ASS animation. */
  #drawMoment(): void {
    if (!this.#stage) return;
    // No frame comes until the page is shown again.
    if (this.#host.ownerDocument.hidden) {
      this.#request(false);
      return;
    }
    const { picture } = this.#stage;
    const { currentTime: time, paused, videoWidth, videoHeight } = this.options.media;
    this.#text.setTime(time);
    for (const [track, view] of this.#ass) {
      // No cue is active while the poster shows.
      view.element.hidden = paused && !track.activeCues?.length;
      view.show({ time, picture, videoWidth: videoWidth ?? 0, videoHeight: videoHeight ?? 0 });
    }
    if (!paused && [this.#text, ...this.#ass.values()].some((view) => view.isAnimated)) this.#request(false);
  }

  #request(needsUpdate: boolean): void {
    if (this.#frame) {
      this.#frame.needsUpdate ||= needsUpdate;
      return;
    }
    const frame = { needsUpdate };
    this.#frame = frame;
    requestAnimationFrame(() => {
      this.#frame = undefined;
      if (frame.needsUpdate) this.update();
      else this.#drawMoment();
    });
  }
}
