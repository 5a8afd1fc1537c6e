import { type Controls, type ControlsOptions, createControls, PARTS, type Strings } from '@anyvideo/controls';
import type { ElementView } from '@anyvideo/core';
import type { Attachment } from '@anyvideo/wasm-decoder';
import { blobOf } from './cover-art';
import { DocumentPictureInPicture } from './document-picture-in-picture';
import { errorReasonOf } from './error-reason';
import type { holdVideo } from './hold-video';
import { playerOf } from './player-of';
import type { rememberChoice } from './track-preferences';

/** The entry script's own copies of functions that keep state. */
export interface EntryFunctions {
  holdVideo: typeof holdVideo;
  rememberChoice: typeof rememberChoice;
}

const SUBTITLE_SCALE = '--anyvideo-subtitle-scale';
/** Playback that ends before this share of the file's duration has met a cut, and not just a rough estimate. */
const COMPLETE = 0.9;

const covers = new WeakMap<Attachment, Blob>();

function coverOf(art: Attachment): Blob {
  if (!covers.has(art)) covers.set(art, blobOf(art));
  return covers.get(art) as Blob;
}

function optionsFor(view: ElementView, entry: EntryFunctions): ControlsOptions {
  const element: HTMLMediaElement & { controlStrings?: Partial<Strings> } = view.element;
  const { textLayer } = view;
  const info = () => playerOf(view)?.info;
  return {
    strings: element.controlStrings,
    preview(time, { exact }) {
      const player = playerOf(view);
      return player?.picture instanceof HTMLVideoElement ? undefined : player?.preview(time, exact);
    },
    chapters: () => info()?.chapters ?? [],
    frameRate() {
      const player = playerOf(view);
      const track = player?.info?.tracks.find(({ type, id }) => type === 'video' && id in player.decoders);
      return track?.type === 'video' ? track.frameRate : 0;
    },
    onInset: (pixels) => textLayer.style.setProperty('--anyvideo-controls-inset', `${pixels}px`),
    nowPlaying() {
      const { tags = {}, coverArt } = info() ?? {};
      return { title: tags.title, artist: tags.artist || tags.album_artist, cover: coverArt && coverOf(coverArt) };
    },
    errorReason: () => errorReasonOf(element),
    isIncomplete() {
      const { isIncomplete, duration = 0 } = info() ?? {};
      return !!isIncomplete || (duration < Infinity && element.duration < COMPLETE * duration);
    },
    subtitleScale: {
      get value() {
        return Number(getComputedStyle(textLayer).getPropertyValue(SUBTITLE_SCALE)) || 1;
      },
      set value(scale) {
        textLayer.style.setProperty(SUBTITLE_SCALE, String(scale));
      },
    },
    onTrackChosen: (type) => entry.rememberChoice(view, type),
  };
}

export function mountControls(view: ElementView, entry: EntryFunctions): Controls {
  const { element } = view;
  const options = optionsFor(view, entry);
  const floatingWindow: DocumentPictureInPicture | undefined = DocumentPictureInPicture.isAvailable(element)
    ? new DocumentPictureInPicture(view, entry.holdVideo, (container) =>
        createControls(element, { ...options, container, floatingWindow }),
      )
    : undefined;
  const controls = createControls(element, {
    ...options,
    container: element,
    floatingWindow,
    // Subtitles that float keep clear of the floating controls instead.
    onInset: (pixels) => floatingWindow?.isOpen || options.onInset?.(pixels),
  });
  controls.element.setAttribute('exportparts', PARTS.join());
  view.controlsLayer.append(controls.element);
  return {
    ...controls,
    destroy() {
      floatingWindow?.close();
      controls.destroy();
    },
  };
}
