import { AnyVideoError, closedError, importLazy, loadNodeHost } from '@anyvideo/runtime';
import { Closable } from './closable';
import type { DecodedFrame } from './decode/decoded-frame';
import type { ReadRange } from './decode/protocol';
import { HeadStart } from './decode/scheduler';
import { type DecodeOptions, TrackDecoder } from './decode/track-decoder';
import type { Feed, FeedStatus } from './feed';
import { feedKind } from './feed-kind';
import type { FeedOptions, MediaInput } from './file/input';
import { openFileFeed } from './open-feed';
import type * as Toolkit from './toolkit/toolkit.lazy';
import type { MediaAccess, MediaPacket, Peaks } from './toolkit/types';
import type { AudioChunk, AudioTrackInfo, MediaInfo, TrackInfo, VideoTrackInfo } from './types';
import { clampThreads } from './wasm/thread-count';

export interface OpenMediaOptions extends FeedOptions, DecodeOptions {}

export interface RangeOptions {
  /** Seconds; 0 by default. */
  start?: number;
  /** Seconds, exclusive; the end of the media by default. */
  end?: number;
  /** An id from `info.tracks`; the default track by default. */
  track?: number;
  /** Ends this read alone, even while it waits for the network. The read then throws the signal's reason. */
  signal?: AbortSignal;
}

export interface FrameOptions extends Pick<RangeOptions, 'track' | 'signal'> {
  /** Give the key frame at or before the time, which is quicker. */
  keyFrame?: boolean;
}

type MediaTrack = VideoTrackInfo | AudioTrackInfo;

/** Decoders kept for reuse when no read needs them. */
const MAX_IDLE = 2;

/** An open file or stream. Any number of reads may run at once, each with a decoder of its own. */
export class Media extends Closable {
  readonly #decoders = new Set<TrackDecoder<MediaTrack>>();
  readonly #idle: Array<TrackDecoder<MediaTrack>> = [];
  readonly #lifetime = new AbortController();
  #closed: Error | undefined;

  /** @internal */
  constructor(
    /** @internal */
    readonly feed: Feed,
    private readonly options: OpenMediaOptions,
    private readonly headStart?: HeadStart,
  ) {
    super();
    options.signal?.addEventListener('abort', this.#abort);
  }

  /** Opens a feed, with a first decode worker starting meanwhile. @internal */
  static async open(openFeed: () => Promise<Feed>, options: OpenMediaOptions, withVideo = true): Promise<Media> {
    const headStart = new HeadStart();
    let media: Media | undefined;
    try {
      const threads = clampThreads(options.threads ?? 1);
      if (options.decoder === 'wasm' && threads > 1) headStart.prepareCores(threads);
      media = new Media(await openFeed(), options, headStart);
      options.signal?.throwIfAborted();
      // A MediaSource has its metadata before any frame is appended, so waiting for a picture could last for ever.
      if (withVideo && feedKind(media.feed) !== 'media-source') await media.#measureVideo();
      return media;
    } catch (error) {
      headStart.close();
      media?.close();
      throw error;
    }
  }

  get info(): MediaInfo {
    return { ...this.feed.info, duration: this.feed.status.duration };
  }

  /** The duration, the buffered and seekable ranges, and what the network is doing. */
  get status(): FeedStatus {
    return this.feed.status;
  }

  /** Calls `onStatus` whenever `status` changes, or `onError` once if the source fails. Returns the way to stop. */
  watch(onStatus: () => void, onError: (error: Error) => void): () => void {
    return this.feed.watch(onStatus, onError);
  }

  /** Whether to download beyond what reads ask for, as `preload="auto"` does. */
  setReadAhead(enabled: boolean): void {
    this.feed.setReadAhead(enabled);
  }

  /** In display order, from the frame that is on screen at `start`. Close each frame. */
  videoFrames(options: RangeOptions = {}): AsyncGenerator<DecodedFrame, void> {
    return this.#read(this.#track('video', options.track), toRange(options), options.signal);
  }

  /** Planar floats, cut to the sample. */
  audioChunks(options: RangeOptions = {}): AsyncGenerator<AudioChunk, void> {
    return this.#read(this.#track('audio', options.track), toRange(options), options.signal);
  }

  /** The frame that is on screen at `seconds`, or with `keyFrame` the key frame before it, which is quicker. */
  async frameAt(seconds: number, options: FrameOptions = {}): Promise<DecodedFrame> {
    // A stream's window would wait for a decoder that stays behind, and a MediaSource's frames may be replaced.
    const isStill = !options.keyFrame && feedKind(this.feed) === 'file';
    const range = { ...toRange({ start: seconds }), fromKeyFrame: options.keyFrame, isStill };
    for await (const frame of this.#read(this.#track('video', options.track), range, options.signal)) return frame;
    throw new AnyVideoError('damaged', 'The video track has no frames.');
  }

  /** One frame for each time, in the order given. Each group of pictures is decoded once. Close each frame. */
  framesAt(
    times: Iterable<number> | AsyncIterable<number>,
    options: FrameOptions = {},
  ): AsyncGenerator<DecodedFrame, void> {
    const track = this.#track('video', options.track);
    return this.#each(options, (toolkit, access) => toolkit.framesAt(access, track, times, !!options.keyFrame));
  }

  /** A track's compressed frames in decode order, from the key frame before `start`. By default those of the video. */
  packets(options: RangeOptions = {}): AsyncGenerator<MediaPacket, void> {
    const [track, range] = [this.#anyTrack(options.track), toRange(options)];
    return this.#each(options, (toolkit, access) => toolkit.packets(access, track, range));
  }

  /** The times of a track's key frames: from the file's index, or else by reading the track through. */
  keyFrames(options: Pick<RangeOptions, 'track' | 'signal'> = {}): Promise<number[]> {
    return this.#one(options, (toolkit, access) => toolkit.keyFrames(access, this.#anyTrack(options.track)));
  }

  /** What a WebCodecs decoder needs for a track's `packets()`; null for a codec that WebCodecs has no name for. */
  decoderConfig(track: AudioTrackInfo): Promise<AudioDecoderConfig | null>;
  decoderConfig(track: VideoTrackInfo): Promise<VideoDecoderConfig | null>;
  decoderConfig(track?: number | TrackInfo): Promise<(VideoDecoderConfig & AudioDecoderConfig) | null>;
  decoderConfig(track?: number | TrackInfo): Promise<VideoDecoderConfig | AudioDecoderConfig | null> {
    const id = typeof track === 'object' ? track.id : track;
    return this.#one({}, (toolkit, access) => toolkit.decoderConfig(access, this.#anyTrack(id)));
  }

  /** A waveform of `count` columns. */
  peaks(options: RangeOptions & { count: number }): Promise<Peaks> {
    return this.#one(options, (toolkit, access) =>
      toolkit.peaks(access, this.#track('audio', options.track), toRange(options), options.count),
    );
  }

  /** Ends every read, and releases the workers and requests. */
  close(): void {
    this.#closed ??= closedError();
    this.#lifetime.abort(this.#closed);
    this.options.signal?.removeEventListener('abort', this.#abort);
    this.headStart?.close();
    for (const decoder of this.#decoders) decoder.close();
    this.feed.close();
  }

  /** A decoder for the caller alone, until `release`. @internal */
  acquire<Track extends MediaTrack>(track: Track): TrackDecoder<Track> {
    if (this.#closed) throw this.#closed;
    // The one that was used last is the likeliest to be near what is wanted next.
    const index = this.#idle.findLastIndex((decoder) => decoder.track === track);
    if (index >= 0) return this.#idle.splice(index, 1)[0] as TrackDecoder<Track>;
    const decoder = new TrackDecoder(this.feed, track, this.options, this.headStart);
    this.#decoders.add(decoder);
    return decoder;
  }

  /** @internal */
  release(decoder: TrackDecoder<MediaTrack>): void {
    decoder.stop();
    decoder.onevicted = undefined;
    decoder.setPriority('background');
    this.#idle.push(decoder);
    for (const oldest of this.#idle.splice(0, this.#idle.length - MAX_IDLE)) {
      oldest.close();
      this.#decoders.delete(oldest);
    }
  }

  readonly #abort = () => {
    this.#closed ??= this.options.signal?.reason;
    this.close();
  };

  async *#read<Track extends MediaTrack>(track: Track, range: ReadRange, signal?: AbortSignal) {
    signal?.throwIfAborted();
    const decoder = this.acquire(track);
    const stop = () => decoder.stop();
    signal?.addEventListener('abort', stop);
    try {
      yield* decoder.read(range);
    } catch (error) {
      signal?.throwIfAborted();
      throw this.#closed ?? error;
    } finally {
      signal?.removeEventListener('abort', stop);
      this.release(decoder);
    }
  }

  /** Loads the toolkit for a call that gives many results. */
  async *#each<Item>(
    { signal }: RangeOptions,
    use: (toolkit: typeof Toolkit, access: MediaAccess) => AsyncIterable<Item>,
  ): AsyncGenerator<Item, void> {
    yield* await this.#one({ signal }, async (toolkit, access) => use(toolkit, access));
  }

  async #one<Result>(
    options: RangeOptions,
    use: (toolkit: typeof Toolkit, access: MediaAccess) => Promise<Result>,
  ): Promise<Result> {
    const toolkit = await importLazy<typeof Toolkit>(new URL('./anyvideo-toolkit.lazy.js', import.meta.url));
    const signal = options.signal ? AbortSignal.any([options.signal, this.#lifetime.signal]) : this.#lifetime.signal;
    signal.throwIfAborted();
    return use(toolkit, { feed: this.feed, signal, read: this.#read.bind(this) as MediaAccess['read'] });
  }

  #anyTrack(id: number | undefined): TrackInfo {
    const { tracks } = this.feed.info;
    const named = tracks.find((track) => track.id === id);
    return named ?? this.#track(tracks.some(({ type }) => type === 'video') ? 'video' : 'audio', id);
  }

  #track<Type extends MediaTrack['type']>(type: Type, id: number | undefined): Extract<MediaTrack, { type: Type }> {
    const track = this.feed.info.tracks.find((t) => t.type === type && (id === undefined ? t.isDefault : t.id === id));
    if (track) return track as Extract<MediaTrack, { type: Type }>;
    throw new AnyVideoError(
      'no-such-track',
      `The media has no ${type} track${id === undefined ? '' : ` with id ${id}`}.`,
    );
  }

  /** Where the container leaves the picture's shape to the bitstream, only a decoded picture tells it. */
  async #measureVideo(): Promise<void> {
    const { tracks, container } = this.feed.info;
    const track = tracks.find((t): t is VideoTrackInfo => t.type === 'video' && t.isDefault);
    if (!track) return;
    // Only the MPEG codecs before H.264, and VC-1, have a shape that probing has not read.
    const isRead = /^(mov|mp4|matroska|webm|ogg)$/.test(container) && !/^(mpeg|h263|vc1)/.test(track.config.codec);
    if (track.displayWidth && (track.pixelAspect || isRead)) return;
    // A failure is not reported here, because whoever reads the track will meet it again.
    const frame = await this.frameAt(0, { keyFrame: true }).catch(() => undefined);
    if (!frame) return;
    const { displayWidth, displayHeight, rotation, mirrored } = frame;
    Object.assign(track, { displayWidth, displayHeight, rotation, mirrored });
    frame.close();
  }
}

function toRange({ start = 0, end = Infinity }: RangeOptions): ReadRange {
  if (!Number.isFinite(start) || !(end >= start)) throw new RangeError(`${start} to ${end} is not a range of seconds.`);
  return { start: Math.max(start, 0), end };
}

/** Opens a file or a stream for decoding. In Node, a string that is no URL is a path. */
export function openMedia(
  input: MediaInput | AsyncIterable<Uint8Array>,
  options: OpenMediaOptions = {},
): Promise<Media> {
  const open = (source: unknown) => Media.open(() => openFileFeed(source as MediaInput, options), options);
  return (
    loadNodeHost()
      ?.then((node) => node.adaptSource(input))
      .then(open) ?? open(input)
  );
}
