import type { Preload, Ranges, TrackSelection } from '@anyvideo/core';
import type { MediaPlayer } from './media-player';

/**
 * A Player that forwards to another, which can be replaced until there is metadata. The element gets one at once, while
 * it is still unknown whether our decoders or the browser's can play the source.
 */
export class RelayPlayer implements MediaPlayer {
  #player: MediaPlayer | undefined;
  /** The last call of each setter, to repeat to the next player. */
  readonly #settings = new Map<string, (player: MediaPlayer) => void>();
  readonly #lifetime = new AbortController();

  get signal(): AbortSignal {
    return this.#lifetime.signal;
  }

  handTo(create: () => MediaPlayer): void {
    if (this.signal.aborted) return;
    this.#player?.destroy();
    this.#player = create();
    for (const apply of this.#settings.values()) apply(this.#player);
  }

  get currentTime(): number {
    return this.#player?.currentTime ?? 0;
  }

  get buffered(): Ranges {
    return this.#player?.buffered ?? [];
  }

  get seekable(): Ranges {
    return this.#player?.seekable ?? [];
  }

  get quality(): MediaPlayer['quality'] {
    return this.#player?.quality ?? { totalFrames: 0, droppedFrames: 0 };
  }

  get canPlayBackwards(): boolean | undefined {
    return this.#player?.canPlayBackwards;
  }

  get media(): MediaPlayer['media'] {
    return this.#player?.media;
  }

  get info(): MediaPlayer['info'] {
    return this.#player?.info ?? null;
  }

  get decoders(): MediaPlayer['decoders'] {
    return this.#player?.decoders ?? {};
  }

  get stats(): MediaPlayer['stats'] {
    return this.#player?.stats;
  }

  get picture(): MediaPlayer['picture'] {
    return this.#player?.picture ?? null;
  }

  setPreload(preload: Preload): void {
    this.#set('preload', (player) => player.setPreload(preload));
  }

  setPlaying(playing: boolean): void {
    this.#set('playing', (player) => player.setPlaying(playing));
  }

  setRate(rate: number, preservesPitch: boolean): void {
    this.#set('rate', (player) => player.setRate(rate, preservesPitch));
  }

  setVolume(volume: number): void {
    this.#set('volume', (player) => player.setVolume(volume));
  }

  setLoop(loop: boolean): void {
    this.#set('loop', (player) => player.setLoop?.(loop));
  }

  setAudioDelay(seconds: number): void {
    this.#player?.setAudioDelay?.(seconds);
  }

  keepVideoRunning(keep: boolean): void {
    this.#set('keep', (player) => player.keepVideoRunning(keep));
  }

  selectTracks(selection: TrackSelection): void {
    this.#player?.selectTracks(selection);
  }

  seek(time: number, options: { fast: boolean }): void {
    this.#player?.seek(time, options);
  }

  /** Only for a player that has metadata. */
  audioOutput(tap?: 'before-volume'): AudioNode {
    return (this.#player as MediaPlayer).audioOutput(tap);
  }

  async snapshot(): Promise<ImageBitmap | null> {
    return this.#player?.snapshot() ?? null;
  }

  async preview(time: number, exact?: boolean): Promise<ImageBitmap | null> {
    return this.#player?.preview(time, exact) ?? null;
  }

  destroy(): void {
    this.#lifetime.abort();
    this.#player?.destroy();
  }

  #set(name: string, apply: (player: MediaPlayer) => void): void {
    this.#settings.set(name, apply);
    if (this.#player) apply(this.#player);
  }
}
