import { adjacentChapter, type Chapter } from '@anyvideo/controls';
import type { ElementView } from '@anyvideo/core';
import type { MediaInfo } from '@anyvideo/wasm-decoder';
import { blobOf } from './cover-art';
import { playerOf } from './player-of';

/** What the part of this feature that is always loaded hands to this lazy part. */
export interface SessionAccess {
  /** Runs `write` unless the page has taken that part for itself. */
  ifFree(part: string, write: () => void): void;
  silenceUrl: string;
}

const SKIP_SECONDS = 10;

type Action = (element: HTMLMediaElement, details: MediaSessionActionDetails) => void;

const play = (element: HTMLMediaElement) => void element.play().catch(() => {});

const ACTIONS: Partial<Record<MediaSessionAction, Action>> = {
  play,
  pause: (element) => element.pause(),
  stop: (element) => element.pause(),
  seekbackward(element, { seekOffset }) {
    element.currentTime -= seekOffset ?? SKIP_SECONDS;
  },
  seekforward(element, { seekOffset }) {
    element.currentTime += seekOffset ?? SKIP_SECONDS;
  },
  seekto(element, { seekTime = element.currentTime, fastSeek }) {
    if (fastSeek) element.fastSeek(seekTime);
    else element.currentTime = seekTime;
  },
};

/** Those of a loaded `chapters` track, or else the file's. */
function chaptersOf(view: ElementView): readonly Chapter[] {
  const cues = Array.from([...view.element.textTracks].find(({ kind }) => kind === 'chapters')?.cues ?? []);
  const chapters = cues.map(({ startTime, endTime }) => ({ start: startTime, end: endTime, title: '' }));
  return chapters.length ? chapters : (playerOf(view)?.info?.chapters ?? []);
}

/** The system shows a button for each action that has a handler, so these are set only where there are chapters. */
function chapterActions(chapters: readonly Chapter[]): typeof ACTIONS {
  const change = (direction: 1 | -1) => (element: HTMLMediaElement) => {
    const chapter = adjacentChapter(chapters, element.currentTime, direction);
    if (chapter) element.currentTime = chapter.start;
  };
  return chapters.length > 1 ? { previoustrack: change(-1), nexttrack: change(1) } : {};
}

function metadataOf(element: HTMLMediaElement, info: MediaInfo | null | undefined): MediaMetadata {
  const { title, artist, album_artist: albumArtist, album } = info?.tags ?? {};
  const cover = info?.coverArt;
  const poster = (element as Partial<HTMLVideoElement>).poster;
  const posterArt = poster && URL.canParse(poster) ? [{ src: poster }] : [];
  return new MediaMetadata({
    title: title || element.title || document.title,
    artist: artist || albumArtist,
    album,
    artwork: cover ? [{ src: URL.createObjectURL(blobOf(cover)), type: cover.mimeType }] : posterArt,
  });
}

let current: MediaSessionClaim | undefined;

/**
 * Connects one element to `navigator.mediaSession`, so that media keys and the lock screen control it. It refers to the
 * element weakly, because the media session lives as long as the page.
 */
class MediaSessionClaim {
  readonly element: WeakRef<HTMLMediaElement>;
  readonly #access: SessionAccess;
  readonly #actions: typeof ACTIONS;
  readonly #listening = new AbortController();
  #metadata: MediaMetadata | undefined;
  #coverUrl: string | undefined;
  /** Browsers open a session only for a native element that plays, and not for Web Audio. */
  #silence: HTMLAudioElement | undefined;
  /** How this class last left `#silence`, so that a change made by the system can be told from our own. */
  #silencePaused = true;

  constructor(view: ElementView, access: SessionAccess) {
    const { element } = view;
    const { mediaSession } = navigator;
    const player = playerOf(view);
    const { signal } = this.#listening;
    this.element = new WeakRef(element);
    this.#access = access;
    this.#actions = { ...ACTIONS, ...chapterActions(chaptersOf(view)) };

    if (!mediaSession.metadata) {
      mediaSession.metadata = this.#metadata = metadataOf(element, player?.info);
      if (player?.info?.coverArt) this.#coverUrl = this.#metadata.artwork[0]?.src;
      // A page with metadata of its own may have set handlers before we could see it.
      this.#setHandlers(true);
    }
    if (!Object.values(player?.decoders ?? {}).includes('native')) this.#startSilence();
    for (const type of ['play', 'playing', 'pause', 'seeked', 'ratechange', 'durationchange', 'volumechange'])
      element.addEventListener(type, this.#update, { signal });
    for (const type of ['emptied', 'error']) element.addEventListener(type, this.release, { signal });
    this.#update();
  }

  readonly release = (): void => {
    const { mediaSession } = navigator;
    current = undefined;
    this.#listening.abort();
    if (mediaSession.metadata === this.#metadata) mediaSession.metadata = null;
    if (this.#coverUrl) URL.revokeObjectURL(this.#coverUrl);
    if (this.#metadata) this.#setHandlers(false);
    this.#access.ifFree('position', () => mediaSession.setPositionState());
    this.#silence?.removeAttribute('src');
    this.#silence?.load();
  };

  #withElement(use: (element: HTMLMediaElement) => void): void {
    const element = this.element.deref();
    if (element) use(element);
    else this.release();
  }

  #setHandlers(on: boolean): void {
    for (const [name, action] of Object.entries(this.#actions)) {
      const handler: MediaSessionActionHandler = (details) => this.#withElement((element) => action(element, details));
      this.#access.ifFree(name, () =>
        navigator.mediaSession.setActionHandler(name as MediaSessionAction, on ? handler : null),
      );
    }
  }

  #startSilence(): void {
    const silence = Object.assign(new Audio(this.#access.silenceUrl), { loop: true });
    this.#silence = silence;
    // The system pauses the silence for a call or unplugged headphones, and the element should then pause too.
    const obey = () => {
      if (silence.paused === this.#silencePaused) return;
      this.#withElement((element) => (silence.paused ? element.pause() : play(element)));
    };
    for (const type of ['play', 'pause']) silence.addEventListener(type, obey, { signal: this.#listening.signal });
  }

  readonly #update = (): void =>
    this.#withElement(({ paused, muted, duration, playbackRate, currentTime }) => {
      const silence = this.#silence;
      if (silence) {
        silence.muted = muted;
        if (paused) silence.pause();
        else play(silence);
        this.#silencePaused = silence.paused;
      }
      this.#access.ifFree('position', () =>
        navigator.mediaSession.setPositionState({ duration, playbackRate, position: Math.min(currentTime, duration) }),
      );
    });
}

export function claimSession(view: ElementView, access: SessionAccess): void {
  const { audioTracks } = view.element as { audioTracks?: { length: number } };
  if (current?.element.deref() === view.element || audioTracks?.length === 0) return;
  current?.release();
  current = new MediaSessionClaim(view, access);
}
