// Everything that playback needs only once the media is open. It downloads while the media is being probed.
import type { PlayerListener, TrackDescription } from '@anyvideo/core';
import type { Playout, VideoSink } from '@anyvideo/renderer';
import { openEmbeddedText } from '@anyvideo/subtitles';
import type { Media } from '@anyvideo/wasm-decoder';
import { feedKind } from '@anyvideo/wasm-decoder/internal';
import { RULES } from './rules';
import { type PlaybackSettings, Session } from './session/session';
import { watchVisibility } from './visibility';

export { createPlayout } from '@anyvideo/renderer';

/** What a FeedPlayer has by the time that its media is open. */
export interface SessionParts {
  media: Media;
  playout: Playout;
  settings: PlaybackSettings;
  listener: PlayerListener;
  surface: HTMLElement;
  /** Absent where no video is shown. */
  createSink: (() => VideoSink) | undefined;
  fail(error: unknown): void;
}

/** A Session that shows its pictures, and watches its visibility, on the element's surface. */
export function createSession({
  media,
  playout,
  settings,
  listener,
  surface,
  createSink,
  fail,
}: SessionParts): Session {
  const { feed } = media;
  const found = (track: TrackDescription) =>
    listener.tracksAdded?.({ audioTracks: [], videoTracks: [], textTracks: [track] });
  return new Session(media, RULES[feedKind(feed)], playout, settings, listener, {
    createSink,
    show: (sink) => surface.append(sink.canvas),
    watchVisibility: (onChange) => watchVisibility(surface, onChange),
    openText: (currentTime) =>
      openEmbeddedText({ feed, currentTime, deliver: listener.cues, found: createSink && found }),
    fail,
  });
}
