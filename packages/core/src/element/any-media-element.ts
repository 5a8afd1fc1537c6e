// https://html.spec.whatwg.org/#htmlmediaelement

import { drivePlayer, updateRate, updateVolume } from '../algorithms/drive-player';
import { load } from '../algorithms/load';
import { pause, pauseInternally } from '../algorithms/pause';
import { play } from '../algorithms/play';
import { isSupportedRate, setRate } from '../algorithms/playback-rate';
import { currentTime, playedRanges } from '../algorithms/position';
import { hasEnded } from '../algorithms/reach-end';
import { seek } from '../algorithms/seek';
import type { MediaError } from '../interfaces/media-error';
import { createTimeRanges, type TimeRanges } from '../interfaces/time-ranges';
import type { ElementView } from '../platform';
import type { AudioTrackList, VideoTrackList } from '../tracks/track-lists';
import { defineEventHandlers, type EventHandler, toFinite } from '../webidl/interface';
import { BOOLEAN, enumerated, reflect, URL_STRING } from '../webidl/reflect';
import { reflectTokenList } from '../webidl/token-list';
import { isAllowedToPlay } from './autoplay-policy';
import { platform } from './host';
import { MediaElementBase } from './media-element-base';
import { MediaState } from './media-state';
import { HAVE_NOTHING } from './states';
import { takeEarlyProperties } from './upgrade';

const CONTROLS_LIST_TOKENS = ['nodownload', 'nofullscreen', 'noplaybackrate', 'noremoteplayback'];

export let stateOf: (element: AnyMediaElement) => MediaState;

export function viewOf(element: AnyMediaElement): ElementView {
  return stateOf(element).view;
}

/**
 * The counterpart of HTMLMediaElement: the properties, methods and events that audio and video elements share. It
 * follows the HTML spec's algorithms, and leaves fetching, decoding and drawing to a `Player`.
 */
export abstract class AnyMediaElement extends MediaElementBase {
  static observedAttributes: string[];

  declare src: string;
  declare crossOrigin: string | null;
  declare preload: 'none' | 'metadata' | 'auto' | '';
  declare autoplay: boolean;
  declare loop: boolean;
  declare controls: boolean;
  declare disableRemotePlayback: boolean;
  /** Which decoders the next load may use. */
  declare decoder: 'auto' | 'webcodecs' | 'wasm' | 'native';
  declare onencrypted: EventHandler<MediaEncryptedEvent>;
  declare onwaitingforkey: EventHandler;

  readonly #media: MediaState;
  readonly #assignEarlyProperties: () => void;
  #controlsList: ReturnType<typeof reflectTokenList> | undefined;

  static {
    stateOf = (element) => element.#media;
  }

  constructor(kind: 'audio' | 'video') {
    super();
    // The browser does not call attributeChangedCallback for attributes that are set during an upgrade, so properties
    // that a script set early are assigned again only after it.
    this.#assignEarlyProperties = takeEarlyProperties(this);
    queueMicrotask(this.#assignEarlyProperties);
    this.#media = new MediaState(this, kind);
    if (this.defaultMuted) this.#media.muted = true;
    this.#media.children.adoptExisting();
    platform.attach?.(this.#media.view);
  }

  connectedCallback(): void {
    const media = this.#media;
    // The spec reads the `muted` attribute when the element is created. The parser adds attributes only after the
    // constructor has run, so the first insertion counts as creation.
    if (media.muted === null) {
      media.muted = this.defaultMuted;
      updateVolume(media);
    }
    this.#assignEarlyProperties();
    media.presentation.connect();
    media.notify({ type: 'connection' });
  }

  disconnectedCallback(): void {
    const media = this.#media;
    // Moving an element removes it and inserts it again. Waiting for a microtask tells that from a real removal.
    queueMicrotask(() => {
      if (this.isConnected) return;
      pauseInternally(media);
      media.presentation.disconnect();
    });
    media.notify({ type: 'connection' });
  }

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    const media = this.#media;
    if (name === 'src' && value !== null) load(media);
    else if (name === 'preload' || name === 'autoplay' || name === 'loop') drivePlayer(media);
    else if (name === 'poster') media.presentation.posterChanged();
    else if (name === 'width' || name === 'height') media.presentation.update();
    else if (name === 'controlslist') this.#controlsList?.update();
    media.notify({ type: 'attribute', name });
  }

  // Loading

  get error(): MediaError | null {
    return this.#media.error;
  }

  get srcObject(): MediaProvider | null {
    return this.#media.srcObject as MediaProvider | null;
  }

  set srcObject(object: MediaProvider | ReadableStream<Uint8Array> | object | null) {
    if (object != null && typeof object !== 'object') throw new TypeError('srcObject must be an object or null.');
    this.#media.srcObject = object ?? null;
    load(this.#media);
  }

  get currentSrc(): string {
    return this.#media.currentSrc;
  }

  get networkState(): number {
    this.#media.children.flush();
    return this.#media.networkState;
  }

  get readyState(): number {
    return this.#media.readyState;
  }

  get buffered(): TimeRanges {
    return createTimeRanges(this.#media.resource?.player.buffered ?? []);
  }

  load(): void {
    load(this.#media);
    // As in browsers, an explicit call to load() overrides preload="none".
    this.#media.minimumPreload = 'metadata';
  }

  canPlayType(type: string): CanPlayTypeResult {
    return platform.canPlayType(`${type}`);
  }

  // The timeline

  get duration(): number {
    return this.#media.duration;
  }

  get currentTime(): number {
    return currentTime(this.#media);
  }

  set currentTime(value: number) {
    const time = toFinite(value, 'currentTime');
    if (this.#media.readyState === HAVE_NOTHING) this.#media.defaultStartPosition = time;
    else seek(this.#media, time);
  }

  fastSeek(time: number): void {
    seek(this.#media, toFinite(time, 'The time'), { fast: true });
  }

  get seeking(): boolean {
    return this.#media.seekTarget !== null;
  }

  get seekable(): TimeRanges {
    return createTimeRanges(this.#media.resource?.player.seekable ?? []);
  }

  get played(): TimeRanges {
    return createTimeRanges(playedRanges(this.#media));
  }

  /** No player reports a timeline offset, for which the spec gives an invalid date. */
  getStartDate(): Date {
    return new Date(Number.NaN);
  }

  // Playing

  play(): Promise<void> {
    return play(this.#media);
  }

  pause(): void {
    pause(this.#media);
  }

  get paused(): boolean {
    return this.#media.paused;
  }

  get ended(): boolean {
    return hasEnded(this.#media);
  }

  get playbackRate(): number {
    return this.#media.playbackRate;
  }

  set playbackRate(value: number) {
    setRate(this.#media, 'playbackRate', toFinite(value, 'playbackRate'));
  }

  get defaultPlaybackRate(): number {
    return this.#media.defaultPlaybackRate;
  }

  set defaultPlaybackRate(value: number) {
    const rate = toFinite(value, 'defaultPlaybackRate');
    if (isSupportedRate(rate)) setRate(this.#media, 'defaultPlaybackRate', rate);
  }

  get preservesPitch(): boolean {
    return this.#media.preservesPitch;
  }

  set preservesPitch(value: boolean) {
    this.#media.preservesPitch = !!value;
    updateRate(this.#media);
  }

  // Sound

  get volume(): number {
    return this.#media.volume;
  }

  set volume(value: number) {
    const volume = toFinite(value, 'volume');
    if (volume < 0 || volume > 1)
      throw new DOMException(`The volume must be from 0 to 1, not ${volume}.`, 'IndexSizeError');
    if (volume === this.#media.volume) return;
    this.#media.volume = volume;
    this.#volumeChanged();
  }

  get muted(): boolean {
    return !!this.#media.muted;
  }

  set muted(value: boolean) {
    const before = !!this.#media.muted;
    this.#media.muted = !!value;
    if (before !== !!value) this.#volumeChanged();
  }

  get defaultMuted(): boolean {
    return this.hasAttribute('muted');
  }

  set defaultMuted(value: boolean) {
    this.toggleAttribute('muted', !!value);
  }

  #volumeChanged(): void {
    const media = this.#media;
    media.queueEvent('volumechange');
    // A page must not get around the autoplay policy by starting muted and then turning the sound on.
    if (!media.paused && !isAllowedToPlay(media)) pauseInternally(media);
    updateVolume(media);
  }

  // Tracks

  get audioTracks(): AudioTrackList {
    return this.#media.mediaTracks.audioList;
  }

  get videoTracks(): VideoTrackList {
    return this.#media.mediaTracks.videoList;
  }

  get textTracks(): TextTrackList {
    this.#media.children.flush();
    // These have the types of the browser's own interfaces, so that the element is assignable to an HTMLMediaElement.
    return this.#media.textTracks.list as unknown as TextTrackList;
  }

  addTextTrack(kind: TextTrackKind, label = '', language = ''): TextTrack {
    this.#media.children.flush();
    return this.#media.textTracks.addScripted(`${kind}`, `${label}`, `${language}`);
  }

  // The rest

  get controlsList(): DOMTokenList {
    this.#controlsList ??= reflectTokenList(this, 'controlslist', CONTROLS_LIST_TOKENS);
    return this.#controlsList.list;
  }

  set controlsList(value: string | DOMTokenList) {
    this.setAttribute('controlslist', `${value}`);
  }

  /** Encrypted media is not supported: a key system gives decrypted pictures only to the browser's own element. */
  get mediaKeys(): MediaKeys | null {
    return null;
  }

  async setMediaKeys(keys: MediaKeys | null): Promise<void> {
    if (keys) throw new DOMException('Encrypted media plays only in a native element.', 'NotSupportedError');
  }
}

AnyMediaElement.observedAttributes = [
  'muted',
  'controlslist',
  ...reflect(AnyMediaElement, {
    src: URL_STRING,
    crossOrigin: enumerated(['anonymous', 'use-credentials'], { nullable: true }),
    preload: enumerated(['metadata', 'none', 'auto'], { empty: 'auto' }),
    decoder: enumerated(['auto', 'webcodecs', 'wasm', 'native']),
    autoplay: BOOLEAN,
    loop: BOOLEAN,
    controls: BOOLEAN,
    disableRemotePlayback: BOOLEAN,
  }),
];

// HTMLElement already defines the handlers of the other media events, both as properties and as attributes.
defineEventHandlers(AnyMediaElement, 'encrypted', 'waitingforkey');

// A script may use a new <track> or <source> child straight after inserting it, before the MutationObserver reports. So
// these methods process the change at once.
for (const name of ['appendChild', 'insertBefore', 'replaceChild', 'append', 'prepend', 'replaceChildren'] as const) {
  Object.defineProperty(AnyMediaElement.prototype, name, {
    configurable: true,
    writable: true,
    value(this: AnyMediaElement, ...nodes: unknown[]) {
      const result = Reflect.apply(MediaElementBase.prototype[name], this, nodes);
      stateOf(this).children.flush();
      return result;
    },
  });
}
