import { type Controls, createControls, PARTS, type Strings } from '@anyvideo/controls';
import type { ElementView } from '@anyvideo/core';
import { playerOf } from './player-of';

export function mountControls(view: ElementView): Controls {
  const element: HTMLMediaElement & { controlStrings?: Partial<Strings> } = view.element;
  const controls = createControls(element, {
    container: element,
    strings: element.controlStrings,
    preview(time) {
      const player = playerOf(view);
      return player?.picture instanceof HTMLVideoElement ? undefined : player?.preview(time);
    },
    chapters: () => playerOf(view)?.info?.chapters ?? [],
    frameRate() {
      const player = playerOf(view);
      const track = player?.info?.tracks.find(({ type, id }) => type === 'video' && id in player.decoders);
      return track?.type === 'video' ? track.frameRate : 0;
    },
    onInset: (pixels) => view.textLayer.style.setProperty('--anyvideo-controls-inset', `${pixels}px`),
  });
  controls.element.setAttribute('exportparts', PARTS.join());
  view.controlsLayer.append(controls.element);
  return controls;
}
