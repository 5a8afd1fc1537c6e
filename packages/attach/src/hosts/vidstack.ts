// The adapter for Vidstack 1. The types name only what is used of it, so that it need not be installed.
import { attach } from '../attach';
import type { AttachedAudioTrack, AttachOptions, MediaAttachment } from '../types';

interface Source {
  src: unknown;
  /** '?' where the page has stated none. */
  type: string;
}

interface VidstackTextTrack extends EventTarget {
  mode: TextTrackMode;
  addCue(cue: TextTrackCue): void;
}

interface VidstackPlayer extends EventTarget {
  src: unknown;
  readonly state: { sources: Source[] };
  readonly textTracks: {
    add(init: object): void;
    getById(id: string): VidstackTextTrack | null;
    remove(track: VidstackTextTrack): void;
  };
}

/** The sources for which Vidstack has a provider of its own. */
const KNOWN_TYPE = /mpegurl|dash|youtube|vimeo|remotion|object|\/(mp4|webm)$|^audio\/(mpeg|mp3|ogg|flac|wav)$/i;
const KNOWN_ADDRESS = /\.(m3u8|mpd|mp4|webm|mp3|m4a|aac|oga|flac|wav)($|[?#])/i;

const isRefused = ({ src, type }: Source) =>
  typeof src === 'string' && !!src && (type === '?' ? !KNOWN_ADDRESS.test(src) : !KNOWN_TYPE.test(type));

/** A browser tells a file's format from its bytes, so the type is only to get the source past Vidstack. */
const passable = (source: Source): Source =>
  isRefused(source) ? { ...source, type: source.type.startsWith('audio/') ? 'audio/mpeg' : 'video/mp4' } : source;

/** Attaches the elements that a `<media-player>` makes. Call it before the player has a provider. */
export function attachVidstack(element: EventTarget, options?: AttachOptions): void {
  const player = element as VidstackPlayer;
  let attachment: MediaAttachment | undefined;
  player.addEventListener('sources-change', (event) => {
    for (const source of (event as CustomEvent<Source[]>).detail) Object.assign(source, passable(source));
  });
  if (player.state?.sources.some(isRefused)) player.src = player.state.sources.map(passable);
  player.addEventListener('provider-change', (event) => {
    attachment?.detach();
    const provider = (event as CustomEvent<{ type: string; media: HTMLMediaElement } | null>).detail;
    if (!provider || !/^(video|audio)$/.test(provider.type)) return;
    attachment = attach(provider.media, options);
    listAudioTracks(provider.media, attachment);
    listTextTracks(player, attachment);
  });
}

/** Vidstack takes audio tracks only from the element's own list, which most browsers lack, so it is given one. */
function listAudioTracks(element: HTMLMediaElement, attachment: MediaAttachment): void {
  type Listener = (event: object) => void;
  const list: AttachedAudioTrack[] & Partial<Record<'onaddtrack' | 'onremovetrack' | 'onchange', Listener>> = [];
  const getTrackById = (id: string) => list.find((track) => track.id === id);
  Object.defineProperty(element, 'audioTracks', { value: Object.assign(list, { getTrackById }), configurable: true });
  const eventOf = (type: string, track?: object) => Object.assign(new Event(type), { track });
  let listed: readonly AttachedAudioTrack[] = [];
  attachment.addEventListener('change', () => {
    if (listed !== attachment.audioTracks) {
      listed = attachment.audioTracks;
      for (const track of list.splice(0)) list.onremovetrack?.(eventOf('removetrack', track));
      list.push(...listed);
      // Vidstack passes over a track that has no label.
      for (const [index, track] of listed.entries())
        list.onaddtrack?.(eventOf('addtrack', { ...track, label: track.label || track.language || `${index + 1}` }));
    }
    list.onchange?.(eventOf('change'));
  });
}

/** Each embedded track gets a twin in Vidstack's list, which switches it. Chapters are copied, for the time slider. */
function listTextTracks({ textTracks }: VidstackPlayer, attachment: MediaAttachment): void {
  let listed: readonly TextTrack[] = [];
  let twins: VidstackTextTrack[] = [];
  attachment.addEventListener('change', () => {
    if (listed === attachment.textTracks) return;
    listed = attachment.textTracks;
    for (const twin of twins) textTracks.remove(twin);
    twins = listed.map((track, index) => {
      const { kind, label, language, mode } = track;
      const id = `anyvideo-${index}`;
      textTracks.add({ id, kind, label: label || language, language, type: 'vtt' });
      const twin = textTracks.getById(id) as VidstackTextTrack;
      if (kind === 'chapters') {
        for (const { start, end, title } of attachment.mediaInfo?.chapters ?? [])
          twin.addCue(new VTTCue(start, end, title.replaceAll('&', '&amp;').replaceAll('<', '&lt;')));
        twin.mode = 'showing';
      } else {
        twin.mode = mode;
        twin.addEventListener('mode-change', () => {
          track.mode = twin.mode;
        });
      }
      return twin;
    });
  });
}
