import type { Context } from './context';
import { clamp, clockTime, percentage } from './format';
import { adjacentChapter } from './media/adjacent-chapter';
import type { Chapters } from './media/chapters';
import { DELAY_STEP, type DelayName, delayText } from './media/extras';
import { FrameStepper } from './media/frame-stepper';
import { timeAt, timelineSpan } from './media/span';
import { isShowing, speedChoices, subtitleChoices, subtitleTracks } from './media/tracks';

/** The volume that unmuting restores if the volume itself is 0. */
const RESTORED_VOLUME = 0.5;

/** An iPhone takes only a native video full screen, through this method. */
type Video = Partial<HTMLVideoElement & { webkitEnterFullscreen(): void }>;

/**
 * The commands behind the buttons, keys and gestures, so that each behaves the same however it is triggered. Where no
 * focused control shows the result, it is passed to `announce`, which displays it and has screen readers speak it.
 */
export class Actions {
  readonly #context: Context;
  readonly #media: HTMLMediaElement & Video;
  readonly #stepper: FrameStepper;
  readonly #announce: (text: string) => void;
  readonly #chapters: Chapters;
  /** The track that was showing last, however it was chosen. */
  #lastSubtitles: TextTrack | undefined;

  constructor(context: Context, chapters: Chapters, announce: (text: string) => void) {
    this.#context = context;
    this.#media = context.media;
    this.#stepper = new FrameStepper(context);
    this.#announce = announce;
    this.#chapters = chapters;
    context.onRender(() => this.#noteSubtitles());
  }

  /** What `togglePlay` would do, as the name of a string and of an icon. */
  get playAction(): 'play' | 'pause' | 'replay' {
    if (!this.#media.paused) return 'pause';
    return this.#media.ended ? 'replay' : 'play';
  }

  togglePlay(): void {
    // The rejection needs no handling: a failure fires `error`, and after a refusal the play button is still showing.
    if (this.#media.paused) this.#media.play().catch(() => {});
    else this.#media.pause();
  }

  seekTo(time: number): void {
    const span = timelineSpan(this.#media);
    if (span) this.#media.currentTime = clamp(time, span.start, span.end);
  }

  skip(seconds: number): void {
    this.#jump(this.#media.currentTime + seconds);
  }

  jumpToFraction(fraction: number): void {
    const span = timelineSpan(this.#media);
    if (span) this.#jump(timeAt(span, fraction));
  }

  #jump(time: number): void {
    if (!timelineSpan(this.#media)) return;
    this.seekTo(time);
    this.#announce(clockTime(this.#media.currentTime, this.#media.duration));
  }

  /** The chapter that `changeChapter` would go to. */
  chapterIn(direction: 1 | -1) {
    return adjacentChapter(this.#chapters.list, this.#media.currentTime, direction);
  }

  changeChapter(direction: 1 | -1): void {
    const chapter = this.chapterIn(direction);
    if (!chapter) return;
    this.seekTo(chapter.start);
    this.#announce(this.#chapters.nameOf(chapter));
  }

  /** Moves subtitles or sound by so many steps. With 0 it puts them back. */
  changeDelay(name: DelayName, steps: number): void {
    const { media, strings } = this.#context;
    if (!this.canDelay(name)) return;
    media[name] = steps && Math.round(1000 * ((media[name] ?? 0) + steps * DELAY_STEP)) / 1000;
    this.#announce(`${strings[name]}: ${delayText(media[name], strings)}`);
    this.#context.render();
  }

  canDelay(name: DelayName): boolean {
    return name in this.#media && (name === 'audioDelay' ? !!this.#media.videoWidth : this.hasSubtitles);
  }

  stepFrame(direction: 1 | -1): void {
    if (!this.#media.videoWidth || !timelineSpan(this.#media)) return;
    this.#context.steppingFrames = true;
    this.#media.pause();
    void this.#stepper.step(direction);
  }

  /** The effective volume, which is 0 when muted. */
  get level(): number {
    return this.#media.muted ? 0 : this.#media.volume;
  }

  setLevel(level: number): void {
    this.#media.volume = clamp(Math.round(level * 100) / 100);
    this.#media.muted = level <= 0;
  }

  toggleMute(): void {
    this.#media.muted = this.level > 0;
    if (!this.#media.volume) this.#media.volume = RESTORED_VOLUME;
  }

  sayLevel(): void {
    const { strings } = this.#context;
    this.#announce(this.level ? `${strings.volume} ${percentage(this.level, strings.locale)}` : strings.muted);
  }

  changeSpeed(steps: 1 | -1): void {
    const { strings } = this.#context;
    if (!this.#context.allows('playbackrate')) return;
    const choices = speedChoices(this.#media, strings);
    const choice = choices[choices.findIndex(({ chosen }) => chosen) + steps];
    if (!choice) return;
    choice.choose();
    this.#announce(`${strings.speed}: ${choice.label}`);
  }

  get hasSubtitles(): boolean {
    return this.#context.isVideo && subtitleTracks(this.#media).length > 0;
  }

  get subtitlesOn(): boolean {
    return subtitleTracks(this.#media).some(isShowing);
  }

  /** Turns subtitles off, or turns the track that was last showing back on. */
  toggleSubtitles(): void {
    if (!this.hasSubtitles) return;
    const { strings } = this.#context;
    const choices = subtitleChoices(this.#media, strings);
    this.#noteSubtitles();
    const last = subtitleTracks(this.#media).indexOf(this.#lastSubtitles as TextTrack);
    const choice = choices[this.subtitlesOn ? 0 : 1 + Math.max(last, 0)];
    choice?.choose();
    this.#context.options.onTrackChosen?.('subtitles');
    this.#announce(`${strings.subtitles}: ${choice?.label}`);
  }

  #noteSubtitles(): void {
    this.#lastSubtitles = subtitleTracks(this.#media).find(isShowing) ?? this.#lastSubtitles;
  }

  get canFullscreen(): boolean {
    const { container, isVideo } = this.#context;
    const possible = (container && this.#document.fullscreenEnabled) || this.#media.webkitEnterFullscreen;
    return isVideo && Boolean(possible) && this.#context.allows('fullscreen');
  }

  get inFullscreen(): boolean {
    const { container } = this.#context;
    return Boolean(container && (container.getRootNode() as Document).fullscreenElement === container);
  }

  toggleFullscreen(): void {
    if (this.inFullscreen) this.#ask(this.#document.exitFullscreen());
    else if (!this.canFullscreen) return;
    else if (this.#document.fullscreenEnabled) this.#ask(this.#context.container?.requestFullscreen());
    else this.#media.webkitEnterFullscreen?.();
  }

  get canPip(): boolean {
    const media = this.#media;
    const ownWay = this.#document.pictureInPictureEnabled && media.requestPictureInPicture;
    const possible = (this.#context.options.floatingWindow || ownWay) && media.videoWidth;
    return Boolean(possible) && !media.hasAttribute('disablepictureinpicture');
  }

  get inPip(): boolean {
    const { pictureInPictureElement } = this.#media.getRootNode() as Document;
    return !!this.#context.options.floatingWindow?.isOpen || pictureInPictureElement === this.#media;
  }

  togglePip(): void {
    const { floatingWindow } = this.#context.options;
    if (floatingWindow?.isOpen) floatingWindow.close();
    else if (this.inPip) this.#ask(this.#document.exitPictureInPicture());
    else if (this.canPip) this.#ask(floatingWindow?.open() ?? this.#media.requestPictureInPicture?.());
  }

  get #document(): Document {
    return this.#context.window.document;
  }

  #ask(request: Promise<unknown> | undefined): void {
    request?.catch(() => this.#announce(this.#context.strings.refused));
  }
}
