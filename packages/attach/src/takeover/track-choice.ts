import type { SegmentPlan } from '@anyvideo/convert';
import { AnyVideoError } from '@anyvideo/runtime';
import type { Media, TrackInfo } from '@anyvideo/wasm-decoder';
import type { Load } from '../load';
import type { AttachedAudioTrack, Route, Routes } from '../types';
import { BrowserMediaSource } from './browser-media-source';

export type TrackType = 'video' | 'audio';
export type Plans = Record<TrackType, SegmentPlan | undefined>;

/** Which of a file's tracks are to play, and how each can reach the browser's MediaSource. */
export class TrackChoice {
  readonly video: TrackInfo | undefined;
  audio: TrackInfo | undefined;
  readonly audioTracks: AttachedAudioTrack[];
  readonly #uncopyable = new Set<TrackInfo | undefined>();

  constructor(
    private readonly load: Load,
    private readonly media: Media,
  ) {
    const { tracks } = media.info;
    const defaultOf = (type: TrackType) => tracks.find((track) => track.type === type && track.isDefault);
    this.video = load.element.localName === 'video' ? defaultOf('video') : undefined;
    this.audio = defaultOf('audio');
    this.audioTracks = tracks.filter(({ type }) => type === 'audio').map((track) => this.#describe(track));
  }

  async plan(): Promise<Plans> {
    if (!this.video && !this.audio)
      throw new AnyVideoError('no-such-track', 'The media has no track for this element.');
    const [video, audio] = await Promise.all([this.planTrack('video'), this.planTrack('audio')]);
    return { video, audio };
  }

  async planTrack(type: TrackType): Promise<SegmentPlan | undefined> {
    const track = this[type];
    if (!track) return;
    const Source = BrowserMediaSource;
    if (!Source)
      throw new AnyVideoError('unsupported-browser', 'This browser has no MediaSource to hand the media to.');
    const copy = this.#uncopyable.has(track) ? false : undefined;
    const { codec } = track.config;
    // Browsers take these two codecs in WebM alone.
    const needsWebm = copy !== false && /^(vp8|vorbis)$/.test(codec);
    return this.load.context.tools.planSegments(this.media, {
      ...{ video: false, audio: false, [type]: { track: track.id, copy } },
      format: needsWebm && Source.isTypeSupported(`${type}/webm; codecs="${codec}"`) ? 'webm' : 'mp4',
      accepts: (mimeType) => Source.isTypeSupported(mimeType),
      signal: this.load.signal,
    });
  }

  forbidCopy(type: TrackType): void {
    this.#uncopyable.add(this[type]);
  }

  routesOf({ video, audio }: Plans): Routes {
    const routeOf = (plan: SegmentPlan | undefined): Route | null =>
      plan ? (plan.tracks[0]?.route === 'copy' ? 'remux' : 'transcode') : null;
    return { video: routeOf(video), audio: routeOf(audio) };
  }

  #describe(track: TrackInfo): AttachedAudioTrack {
    const choice = this;
    const { id, kind, label, language } = track;
    return {
      id: String(id),
      kind,
      label,
      language,
      get enabled() {
        return choice.audio === track;
      },
      set enabled(value) {
        if (!value || choice.audio === track) return;
        choice.audio = track;
        choice.load.report({});
        choice.load.wake();
      },
    };
  }
}
