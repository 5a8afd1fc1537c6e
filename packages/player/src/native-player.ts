import type { PlayerListener, PlayerRequest, Preload, Ranges, TrackSelection } from '@anyvideo/core';
import type { MediaPlayer } from './media-player';
import { reportTo, toRanges } from './native-reports';

/** Plays through a media element of the browser's, for what scripts can neither read nor decode. */
export class NativePlayer implements MediaPlayer {
  readonly info = null;
  readonly #media = document.createElement('video');
  readonly #request: PlayerRequest;
  readonly #lifetime = new AbortController();
  #hasSource = false;
  #objectUrl: string | undefined;
  #isPlaying = false;
  #selection: TrackSelection = { audio: [], video: null, text: [] };
  #volume = 1;
  #output: MediaElementAudioSourceNode | undefined;

  constructor(request: PlayerRequest, listener: PlayerListener) {
    this.#request = request;
    this.#media.playsInline = true;
    // Safari opens a ManagedMediaSource only on an element that has this set.
    this.#media.disableRemotePlayback = !!(request.element as HTMLMediaElement).disableRemotePlayback;
    if (request.kind === 'video') request.surface.append(this.#media);
    reportTo(listener, this.#media, this.#lifetime);
  }

  get currentTime(): number {
    return this.#media.currentTime;
  }

  get buffered(): Ranges {
    return toRanges(this.#media.buffered);
  }

  get seekable(): Ranges {
    return toRanges(this.#media.seekable);
  }

  get quality(): MediaPlayer['quality'] {
    const { totalVideoFrames, droppedVideoFrames } = this.#media.getVideoPlaybackQuality();
    return { totalFrames: totalVideoFrames, droppedFrames: droppedVideoFrames };
  }

  get decoders(): MediaPlayer['decoders'] {
    const { audio, video } = this.#selection;
    return Object.fromEntries((video ? [video, ...audio] : audio).map((id) => [id, 'native']));
  }

  get picture(): HTMLVideoElement | null {
    return this.#request.kind === 'video' ? this.#media : null;
  }

  setPreload(preload: Preload): void {
    const media = this.#media;
    const { source } = this.#request;
    media.preload = preload;
    if (preload === 'none' || this.#hasSource) return;
    this.#hasSource = true;
    if ('url' in source) {
      media.crossOrigin = source.crossOrigin;
      media.src = source.url;
    } else if (source.object instanceof Blob || 'addSourceBuffer' in source.object) {
      // Few browsers take these as a `srcObject`.
      media.src = this.#objectUrl = URL.createObjectURL(source.object as Blob | MediaSource);
    } else {
      media.srcObject = source.object as MediaStream;
    }
  }

  setPlaying(playing: boolean): void {
    this.#isPlaying = playing;
    if (playing) this.#resume();
    else this.#media.pause();
  }

  setRate(rate: number, preservesPitch: boolean): void {
    // Loading resets the rate to the default one.
    this.#media.playbackRate = this.#media.defaultPlaybackRate = rate;
    this.#media.preservesPitch = preservesPitch;
  }

  setVolume(volume: number): void {
    this.#media.volume = this.#volume = volume;
    // Browsers let only a muted element play without a gesture, and iOS ignores the volume.
    this.#media.muted = !volume || (this.#media.readyState > 0 && !this.#selection.audio.length);
  }

  selectTracks(selection: TrackSelection): void {
    this.#selection = selection;
    this.#media.style.visibility = selection.video || !this.#media.videoWidth ? '' : 'hidden';
    this.setVolume(this.#volume);
  }

  seek(time: number, { fast }: { fast: boolean }): void {
    if (fast && this.#media.fastSeek) this.#media.fastSeek(time);
    else this.#media.currentTime = time;
    // The element pauses itself at the end.
    this.#resume();
  }

  /** The browser applies the volume before any node can have the sound. */
  audioOutput(): AudioNode {
    if (!this.#output) {
      this.#output = new AudioContext().createMediaElementSource(this.#media);
      this.#output.connect(this.#output.context.destination);
    }
    return this.#output;
  }

  async snapshot(): Promise<ImageBitmap | null> {
    const { readyState, videoWidth } = this.#media;
    return readyState > 1 && videoWidth ? createImageBitmap(this.#media) : null;
  }

  /** A second element could not share a stream, and would fetch a file again. */
  async preview(): Promise<null> {
    return null;
  }

  /** The browser knows for itself when a picture is seen. */
  keepVideoRunning(): void {}

  destroy(): void {
    const media = this.#media;
    this.#lifetime.abort();
    this.#isPlaying = false;
    media.remove();
    media.removeAttribute('src');
    media.srcObject = null;
    media.load();
    if (this.#objectUrl) URL.revokeObjectURL(this.#objectUrl);
    (this.#output?.context as AudioContext | undefined)?.close();
  }

  #resume(): void {
    if (!this.#isPlaying) return;
    (this.#output?.context as AudioContext | undefined)?.resume();
    this.#media.play().catch((error: DOMException) => {
      const options = { once: true, capture: true, signal: this.#lifetime.signal };
      if (error.name === 'NotAllowedError') addEventListener('click', () => this.#resume(), options);
    });
  }
}
