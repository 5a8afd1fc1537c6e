import { type AnyMediaElement, AudioTrackList, TrackEvent, VideoTrackList } from '@anyvideo/core';
import { INTERNAL, queueTask, setListItems } from '@anyvideo/core/webidl';
import { AnyVideoError } from '@anyvideo/runtime';
import type { Ranges, TrackInfo } from '@anyvideo/wasm-decoder';
import { type BufferCommand, type BufferState, type ByteStreamFormat, EMPTY_STATE } from '../buffers/buffer-state';
import { commonRanges } from '../buffers/ranges';
import { StoreClient } from '../buffers/store-client';
import type { Attachment } from './attachment';
import { queueEvents } from './events';
import { SourceBuffer } from './source-buffer';

/** The inside of a SourceBuffer, which its MediaSource shares: the worker's state, and the update under way. */
export class Stream {
  readonly sourceBuffer: SourceBuffer;
  readonly store: StoreClient;
  readonly audioTracks: AudioTrackList = new AudioTrackList(INTERNAL, () => Object.keys(this.audioTracks).length);
  readonly videoTracks: VideoTrackList = new VideoTrackList(INTERNAL, () => Object.keys(this.videoTracks).length);
  state = EMPTY_STATE;
  /** With the ids by which the element knows them; empty until it has its metadata. */
  tracks: TrackInfo[] = [];
  isActive = false;
  isRemoved = false;
  /** The append or removal that `updating` stands for. */
  update: BufferCommand | undefined;

  constructor(
    readonly attachment: Attachment,
    public format: ByteStreamFormat,
  ) {
    this.store = new StoreClient(format, (error) => {
      this.endUpdate('error');
      attachment.end(error);
    });
    this.sourceBuffer = new SourceBuffer(INTERNAL, this);
  }

  get buffered(): Ranges {
    return commonRanges(this.state.ranges, this.attachment.readyState === 'ended');
  }

  /** `onDone` is not called for an update that is aborted. */
  startUpdate(command: BufferCommand, onDone: (state: BufferState) => void): void {
    this.update = command;
    queueEvents(this.sourceBuffer, 'updatestart');
    queueTask(() => {
      if (this.update !== command) return;
      this.send(command, (state) => {
        if (this.update !== command) return;
        onDone(state);
        this.endUpdate(state.error ? 'error' : 'update');
      });
    });
  }

  endUpdate(outcome: 'update' | 'error' | 'abort'): void {
    if (this.update) queueEvents(this.sourceBuffer, outcome, 'updateend');
    this.update = undefined;
  }

  async send(command: BufferCommand, onDone?: (state: BufferState) => void): Promise<void> {
    // A lost worker is reported on its own.
    const state = await this.store.run(command).catch(() => undefined);
    if (!state || this.isRemoved) return;
    this.state = state;
    if (!state.error) this.attachment.receive(this);
    // Pages count on the element having its metadata by `updateend`.
    await this.attachment.metadataReady;
    if (this.isRemoved) return;
    onDone?.(state);
    if (state.error) this.attachment.end(new AnyVideoError(state.error.code, state.error.message));
  }

  /** The lists hold the element's own track objects, so that either side can switch them. */
  adoptTracks(element: AnyMediaElement): void {
    for (const name of ['audioTracks', 'videoTracks'] as const) {
      const tracks = [...element[name]].filter((track) => this.tracks.some(({ id }) => `${id}` === track.id));
      setListItems(this[name], tracks);
      for (const track of tracks) {
        Object.defineProperty(track, 'sourceBuffer', { get: () => (this.isRemoved ? null : this.sourceBuffer) });
        queueTask(() => this[name].dispatchEvent(new TrackEvent('addtrack', { track })));
      }
    }
  }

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
