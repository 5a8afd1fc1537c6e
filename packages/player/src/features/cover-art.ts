import type { ElementView } from '@anyvideo/core';
import type { Attachment } from '@anyvideo/wasm-decoder';
import { followLoadedPlayer } from './player-of';

export const blobOf = ({ data, mimeType }: Attachment): Blob => new Blob([data.slice()], { type: mimeType });

/** A video element shows an audio file's cover where the picture would be, unless the page gave it a poster. */
export function attachCoverArt(view: ElementView): void {
  const { element, textLayer } = view;
  if (!('videoWidth' in element)) return;
  let cover: HTMLCanvasElement | undefined;
  const yieldToPoster = () => {
    if (cover) cover.style.display = element.getAttribute('poster') ? 'none' : '';
  };
  view.watch(({ type }) => type === 'attribute' && yieldToPoster());

  followLoadedPlayer(view, (player) => {
    cover?.remove();
    cover = undefined;
    const art = player?.info?.coverArt;
    if (!art || element.videoWidth) return;
    // A canvas, since a strict Content-Security-Policy refuses an <img> its blob URL.
    const canvas = document.createElement('canvas');
    canvas.setAttribute('part', 'cover');
    canvas.style.cssText = 'width:100%;height:100%;object-fit:inherit;background:#000';
    cover = canvas;
    yieldToPoster();
    createImageBitmap(blobOf(art)).then(
      (picture) => {
        Object.assign(canvas, { width: picture.width, height: picture.height });
        canvas.getContext('bitmaprenderer')?.transferFromImageBitmap(picture);
        if (cover === canvas) textLayer.before(canvas);
      },
      // A broken cover is no reason to disturb the sound.
      () => {},
    );
  });
}
