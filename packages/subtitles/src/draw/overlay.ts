import type { SubtitleBitmap } from '../types';
import { AssView } from './ass-view';
import { BitmapView } from './bitmap-view';
import { measureStage } from './stage';
import { StyleSheets } from './style-sheets';
import { type TextCue, TextView } from './text-view';
import type { CueExtras, Stage } from './types';

export interface OverlayOptions {
  /** A positioned box that covers the media's content box. */
  layer: HTMLElement;
  media: HTMLMediaElement & Partial<Pick<HTMLVideoElement, 'videoWidth' | 'videoHeight'>>;
  /** Seconds by which the media makes its cues active late. Animation within a cue is put off by as much. */
  delay?(): number;
  /** What the cue has to show beyond its text: a bitmap, an ASS event or its file's style sheets. */
  artOf(cue: VTTCue): CueExtras | undefined;
  /** libass failed to load or to draw. Its cues are then shown as plain text. */
  assFailed(error: unknown): void;
  /** Ends the drawing, for an overlay that is to go before its element does. */
  signal?: AbortSignal;
}

/** Draws the active cues of a media element's showing tracks. */
export class SubtitleOverlay {
  readonly #element = document.createElement('div');
  readonly #root = this.#element.attachShadow({ mode: 'open' });
  /**
   * An empty box as tall as the controls, and as wide as the subtitles' size in percent. Both are stated in CSS custom
   * properties, which cannot be observed, but this box's size can.
   */
  readonly #inset = document.createElement('div');
  readonly #resized = new ResizeObserver(() => this.#request(true));
  readonly #sheets = new StyleSheets(this.#root);
  readonly #text = new TextView(this.#sheets, this.#resized);
  readonly #bitmaps = new BitmapView();
  readonly #ass = new Map<TextTrack, AssView>();
  #stage: Stage | undefined;
  #scale = 1;
  #frame: { needsUpdate: boolean } | undefined;

  constructor(private readonly options: OverlayOptions) {
    this.#element.setAttribute('exportparts', 'cue, cue-past, cue-future, cue-box, cue-region');
    this.#inset.className = 'inset';
    this.#root.append(this.#inset, this.#bitmaps.element, this.#text.element);
    options.layer.append(this.#element);
    this.#resized.observe(this.#element);
    this.#resized.observe(this.#inset);
    for (const type of ['resize', 'playing', 'pause', 'seeked', 'timeupdate']) {
      options.media.addEventListener(type, () => this.update(), { signal: options.signal });
    }
    options.signal?.addEventListener('abort', () => this.update());
  }

  /** Call it when the tracks or their active cues change, and when the element enters or leaves a document. */
  update(): void {
    const { media, artOf, signal } = this.options;
    const isDrawn = ({ mode, kind }: TextTrack) => mode === 'showing' && (kind === 'subtitles' || kind === 'captions');
    const tracks = media.isConnected && !signal?.aborted ? Array.from(media.textTracks).filter(isDrawn) : [];
    if (!tracks.length && !this.#stage) return;
    this.#followAssTracks(tracks);

    const text: TextCue[] = [];
    const bitmaps: SubtitleBitmap[] = [];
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
    this.#scale = this.#inset.offsetWidth / 100 || 1;
    this.#bitmaps.show(bitmaps, stage, this.#scale);
    this.#text.show(text, stage);
    this.#stage = tracks.length ? stage : undefined;
    this.#drawMoment();
  }

  #measure(): Stage {
    const { media } = this.options;
    const size = { width: this.#element.clientWidth, height: this.#element.clientHeight };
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
      const view = new AssView({ track, script, extrasOf: artOf, changed: () => this.update(), failed: assFailed });
      this.#ass.set(track, view);
      this.#text.element.before(view.element);
    }
  }

  /** Draws what changes while the same cues are active: karaoke and ASS animation. */
  #drawMoment(): void {
    if (!this.#stage) return;
    // A hidden page gets no animation frames, so this request waits until it is shown again.
    if (this.#element.ownerDocument.hidden) {
      this.#request(false);
      return;
    }
    const { picture, floor } = this.#stage;
    const { currentTime, paused, videoWidth, videoHeight } = this.options.media;
    const time = currentTime - (this.options.delay?.() ?? 0);
    const dialogue = {
      scale: this.#scale,
      covered: Math.max(0, (picture.y + picture.height - floor) / picture.height) || 0,
    };
    this.#text.setTime(time);
    for (const [track, view] of this.#ass) {
      // No cue is active while the poster shows.
      view.element.hidden = paused && !track.activeCues?.length;
      view.show({ time, picture, dialogue, videoWidth: videoWidth ?? 0, videoHeight: videoHeight ?? 0 });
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
