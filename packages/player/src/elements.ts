// The public elements: core's, which hold to the HTML spec, plus what needs a player of this package.
import type { Strings } from '@anyvideo/controls';
import { type RecordOptions, record } from '@anyvideo/convert';
import {
  type AnyMediaElement,
  AnyAudioElement as AudioBase,
  AnyVideoElement as VideoBase,
  viewOf,
} from '@anyvideo/core';
import type { ResolveRequest } from '@anyvideo/runtime';
import { addSubtitles } from '@anyvideo/subtitles';
import { captureStream } from './features/capture-stream';
import { controlsOf, rebuildControls } from './features/controls';
import { type MediaReport, mediaReport } from './features/media-info';
import { notePageSessionCalls } from './features/media-session';
import { requestPictureInPicture } from './features/picture-in-picture';
import { playerOf } from './features/player-of';
import { snapshot } from './features/snapshot';
import { createAudioSource, setSinkId, sinkIdOf } from './features/sound-route';
import { type PlaybackStats, playbackStats } from './features/stats';
import { rememberChoice } from './features/track-preferences';

export type { MediaReport, TrackReport } from './features/media-info';
export type { PlaybackStats, TrackStats } from './features/stats';

export type ControlStrings = Partial<Strings>;

/** What both elements offer beyond the HTML spec. */
export interface MediaExtras {
  /** The container, the tracks, and the decoder at work on each; null before metadata. */
  readonly mediaInfo: MediaReport | null;
  /** Seconds by which the sound is made later than the picture, or earlier if negative. It outlasts a change of source. */
  audioDelay: number;
  /** Seconds by which subtitles are made later, or earlier if negative. It outlasts a change of source. */
  subtitleDelay: number;
  /**
   * Adds a subtitle file, or the two files of a VobSub, to the current source, and shows it in place of the others.
   * If it cannot be read, the promise is rejected with the cause and nothing changes.
   */
  addSubtitles(source: Blob | string | URL | Array<Blob | string | URL>): Promise<TextTrack>;
  /** Replacements for the words of the controls. */
  controlStrings: ControlStrings;
  /** Asked before each request for the element's media and `<track>` files, to set its address, headers or credentials. */
  resolveRequest: ResolveRequest | null;
  /** Never finds a device, since a receiver could not decode what this element can. */
  readonly remote: RemotePlayback;
  readonly sinkId: string;
  setSinkId(sinkId: string): Promise<void>;
  captureStream(): MediaStream;
  /** Copies what plays from now on into a file, until `stop` is aborted, a seek, another source or the end. */
  record(options?: RecordOptions): ReadableStream<Uint8Array<ArrayBuffer>>;
  /** How playback is going: each playing track's decoder and its work, the download and the buffer. */
  getStats(): PlaybackStats;
  /** As `createMediaElementSource()` does for a native element: from now on the sound comes out of this node alone. */
  createAudioSource(context: AudioContext): AudioNode;
}

// biome-ignore lint/suspicious/noExplicitAny: TypeScript accepts no other signature for the base of a mixin
type Constructor<Instance> = abstract new (...args: any[]) => Instance;

type Extended<Base extends Constructor<object>> = Omit<Base, 'prototype'> &
  (new () => InstanceType<Base> & MediaExtras);

function withExtras<Base extends Constructor<AnyMediaElement>>(base: Base): Extended<Base> {
  abstract class WithExtras extends base implements MediaExtras {
    #audioDelay = 0;
    static observedAttributes = [
      ...(base as unknown as typeof AnyMediaElement).observedAttributes,
      'audiolang',
      'subtitlelang',
    ];

    #strings: ControlStrings = {};
    #resolveRequest: ResolveRequest | null = null;
    #sourceless: HTMLAudioElement | undefined;

    get mediaInfo(): MediaReport | null {
      return mediaReport(viewOf(this));
    }

    get audioDelay(): number {
      return this.#audioDelay;
    }

    set audioDelay(seconds: number) {
      if (!Number.isFinite(+seconds)) throw new TypeError('audioDelay must be a finite number of seconds.');
      this.#audioDelay = +seconds;
      playerOf(viewOf(this))?.setAudioDelay?.(+seconds);
    }

    get subtitleDelay(): number {
      return viewOf(this).subtitleDelay;
    }

    set subtitleDelay(seconds: number) {
      if (!Number.isFinite(+seconds)) throw new TypeError('subtitleDelay must be a finite number of seconds.');
      viewOf(this).subtitleDelay = +seconds;
    }

    async addSubtitles(source: Parameters<MediaExtras['addSubtitles']>[0]): Promise<TextTrack> {
      const track = await addSubtitles(viewOf(this), source);
      rememberChoice(viewOf(this), 'subtitles');
      return track;
    }

    get controlStrings(): ControlStrings {
      return { ...this.#strings };
    }

    set controlStrings(strings: ControlStrings) {
      // Throws for a bad tag here, where the caller can see it.
      Intl.getCanonicalLocales(strings?.locale);
      this.#strings = { ...strings };
      rebuildControls(viewOf(this));
    }

    get resolveRequest(): ResolveRequest | null {
      return this.#resolveRequest;
    }

    set resolveRequest(hook: ResolveRequest | null) {
      this.#resolveRequest = typeof hook === 'function' ? hook : null;
    }

    get remote(): RemotePlayback {
      this.#sourceless ??= new Audio();
      return this.#sourceless.remote;
    }

    get sinkId(): string {
      return sinkIdOf(viewOf(this));
    }

    setSinkId(sinkId: string): Promise<void> {
      return setSinkId(viewOf(this), `${sinkId}`);
    }

    captureStream(): MediaStream {
      return captureStream(viewOf(this));
    }

    getStats(): PlaybackStats {
      return playbackStats(viewOf(this));
    }

    record(options?: RecordOptions): ReadableStream<Uint8Array<ArrayBuffer>> {
      return record(this, playerOf(viewOf(this))?.media, options);
    }

    createAudioSource(context: AudioContext): AudioNode {
      return createAudioSource(viewOf(this), context);
    }

    /** A native element with controls is focusable. Here it is the controls that take the focus. */
    override focus(options?: FocusOptions): void {
      const controls = controlsOf(viewOf(this));
      if (controls && !this.hasAttribute('tabindex')) controls.focus(options);
      else super.focus(options);
    }
  }
  return WithExtras as unknown as Extended<Base>;
}

export class AnyVideoElement extends withExtras(VideoBase) {
  requestPictureInPicture(): Promise<PictureInPictureWindow> {
    return requestPictureInPicture(viewOf(this));
  }

  /** The current picture at its display size, for `drawImage()`; null while there is none. The caller closes it. */
  snapshot(): Promise<ImageBitmap | null> {
    return snapshot(viewOf(this));
  }
}

export class AnyAudioElement extends withExtras(AudioBase) {}

/** Does nothing on a server, or where another copy has already defined the elements. */
export function defineElements(): void {
  if (!globalThis.customElements || customElements.get('any-video')) return;
  notePageSessionCalls();
  customElements.define('any-video', AnyVideoElement);
  if (!customElements.get('any-audio')) customElements.define('any-audio', AnyAudioElement);
}

declare global {
  interface HTMLElementTagNameMap {
    'any-video': AnyVideoElement;
    'any-audio': AnyAudioElement;
  }
}
