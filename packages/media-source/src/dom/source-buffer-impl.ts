import { type AnyMediaElement, AudioTrackList, TrackEvent, VideoTrackList } from '@anyvideo/core';
import { INTERNAL, queueTask, setListItems } from '@anyvideo/core/webidl';
import { AnyVideoError } from '@anyvideo/runtime';
import type { Ranges, TrackInfo } from '@anyvideo/wasm-decoder';
import { type BufferCommand, type BufferState, type ByteStreamFormat, EMPTY_STATE } from '../buffers/buffer-state';
import { commonRanges } from '../buffers/ranges';
import { StoreClient } from '../buffers/store-client';
import { queueEvents } from './events';

/** What a SourceBuffer needs of the MediaSource that made it, which the spec calls its parent media source. */
export interface ParentMediaSource {
  readonly readyState: ReadyState;
  readonly duration: number;
  readonly element: { currentTime(): number; hasError(): boolean };
  /** Resolves once the element has its metadata. Undefined until every SourceBuffer has an initialization segment. */
  readonly metadataReady: Promise<void> | undefined;
  requireOpen(): void;
  reopen(): void;
  endOfStream(error?: Error): void;
  bufferChanged(buffer: SourceBufferImpl): void;
  framesRemoved(buffer: SourceBufferImpl, start: number, end: number): void;
}

/**
 * The part of a SourceBuffer that the page cannot see, but that its MediaSource and the player use. It sends commands
 * to the worker that holds the frames, keeps the state that comes back, and fires the update events on `wrapper`, the
 * SourceBuffer object that the page holds.
 */
export class SourceBufferImpl<Wrapper extends EventTarget = EventTarget> {
  readonly wrapper: Wrapper;
  readonly store: StoreClient;
  readonly audioTracks: AudioTrackList = new AudioTrackList(INTERNAL, () => Object.keys(this.audioTracks).length);
  readonly videoTracks: VideoTrackList = new VideoTrackList(INTERNAL, () => Object.keys(this.videoTracks).length);
  /** The worker's answer to the last command. Synchronous getters, such as `buffered`, read from it. */
  state = EMPTY_STATE;
  /** The tracks, under the ids by which the element knows them. Empty until the element has its metadata. */
  tracks: TrackInfo[] = [];
  /** One of its tracks is enabled or selected, which puts it in `activeSourceBuffers`. */
  isActive = false;
  isRemoved = false;
  /** The append or removal under way. `updating` is true while there is one. */
  update: BufferCommand | undefined;

  constructor(
    readonly parent: ParentMediaSource,
    public format: ByteStreamFormat,
    createWrapper: (impl: SourceBufferImpl) => Wrapper,
  ) {
    this.store = new StoreClient(format, (error) => {
      this.endUpdate('error');
      parent.endOfStream(error);
    });
    this.wrapper = createWrapper(this);
  }

  get buffered(): Ranges {
    return commonRanges(this.state.ranges, this.parent.readyState === 'ended');
  }

  /**
   * Begins an append or a removal: queues `updatestart`, sends the command in a later task, and ends with `update` or
   * `error`. `abort()` clears `update` meanwhile, and then `onDone` is not called.
   */
  startUpdate(command: BufferCommand, onDone: (state: BufferState) => void): void {
    this.update = command;
    queueEvents(this.wrapper, 'updatestart');
    queueTask(() => {
      if (this.update !== command) return;
      this.send(command, (state) => {
        if (this.update !== command) return;
        onDone(state);
        this.endUpdate(state.error ? 'error' : 'update');
      });
    });
  }

  /** Ends the update under way, if there is one, with the given event and then `updateend`. */
  endUpdate(outcome: 'update' | 'error' | 'abort'): void {
    if (this.update) queueEvents(this.wrapper, outcome, 'updateend');
    this.update = undefined;
  }

  /** Runs a command in the worker and takes in the new state. A fault in the byte stream ends the MediaSource. */
  async send(command: BufferCommand, onDone?: (state: BufferState) => void): Promise<void> {
    // This rejects only when the worker is lost, which the constructor's callback reports.
    const state = await this.store.run(command).catch(() => undefined);
    if (!state || this.isRemoved) return;
    this.state = state;
    if (!state.error) this.parent.bufferChanged(this);
    // Pages count on the element having its metadata by `updateend`.
    await this.parent.metadataReady;
    if (this.isRemoved) return;
    onDone?.(state);
    if (state.error) this.parent.endOfStream(new AnyVideoError(state.error.code, state.error.message));
  }

  /**
   * Fills `audioTracks` and `videoTracks` with the element's own track objects, so that enabling a track through either
   * list has the same effect.
   */
  adoptTracks(element: AnyMediaElement): void {
    for (const name of ['audioTracks', 'videoTracks'] as const) {
      const tracks = [...element[name]].filter((track) => this.tracks.some(({ id }) => `${id}` === track.id));
      setListItems(this[name], tracks);
      for (const track of tracks) {
        Object.defineProperty(track, 'sourceBuffer', { get: () => (this.isRemoved ? null : this.wrapper) });
        queueTask(() => this[name].dispatchEvent(new TrackEvent('addtrack', { track })));
      }
    }
  }

  /** Frees the frames and empties the track lists, when the buffer is removed or the MediaSource is detached. */
  release(): void {
    this.endUpdate('abort');
    this.isRemoved = true;
    this.store.close();
    for (const list of [this.audioTracks, this.videoTracks]) {
      for (const track of list) queueTask(() => list.dispatchEvent(new TrackEvent('removetrack', { track })));
      setListItems<object>(list, []);
    }
  }
}
