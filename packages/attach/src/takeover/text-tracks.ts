// Puts a file's subtitles and chapters into an element's `textTracks`.
import { openEmbeddedText } from '@anyvideo/subtitles';
import type { Media } from '@anyvideo/wasm-decoder';
import { SubtitleLayer } from './subtitle-layer';

/** Codecs whose cues have more than text, which the browser would not draw. */
const DRAWN_BY_US = /^(ass|ssa|hdmv_pgs_subtitle|dvd_subtitle|dvb_subtitle|xsub)$/;

/** They are `<track>` children, because a track made by `addTextTrack()` could never be removed again. */
export function listTextTracks(element: HTMLMediaElement, { feed }: Media, signal: AbortSignal): TextTrack[] {
  const children = new Map<string, HTMLTrackElement>();
  const layer = new SubtitleLayer(element, signal);
  const text = openEmbeddedText({
    feed,
    currentTime: () => element.currentTime,
    deliver(id, cues) {
      for (const cue of cues) children.get(id)?.track.addCue(cue);
      layer.update();
    },
  });
  if (!text.tracks.length) return [];

  const drawn = feed.info.tracks.filter(({ config }) => DRAWN_BY_US.test(config.codec)).map(({ id }) => String(id));
  const select = () => {
    // A browser empties a track as it loads the track's file, so cues are added only after that.
    const wanted = [...children].filter(
      ([, child]) => child.track.mode !== 'disabled' && child.readyState >= child.LOADED,
    );
    text.select(wanted.map(([id]) => id));
    layer.show(drawn.some((id) => children.get(id)?.track.mode === 'showing'));
  };
  const src = URL.createObjectURL(new Blob(['WEBVTT\n\n'], { type: 'text/vtt' }));
  for (const { id, kind, label, language, isDefault } of text.tracks) {
    const child = element.ownerDocument.createElement('track');
    Object.assign(child, { kind, label, srclang: language, src, onload: select, onerror: select });
    children.set(id, child);
    const isAnyShowing = [...element.textTracks].some(({ mode }) => mode === 'showing');
    element.append(child);
    if (kind === 'chapters') child.track.mode = 'hidden';
    else if (isDefault && !isAnyShowing) child.track.mode = 'showing';
  }
  element.textTracks.addEventListener('change', select, { signal });
  for (const type of ['seeking', 'timeupdate']) element.addEventListener(type, () => text.moved(), { signal });
  signal.addEventListener('abort', () => {
    text.close();
    for (const child of children.values()) {
      Object.assign(child, { onload: null, onerror: null }).track.mode = 'disabled';
      child.remove();
    }
    URL.revokeObjectURL(src);
  });
  return [...children.values()].map(({ track }) => track);
}
