// What the audio layout shows in place of a picture.
import type { Context } from '../context';
import { h, setText } from '../dom';

const ARTWORK_PIXELS = 512;

/** A canvas, since a strict Content-Security-Policy refuses an <img> its blob URL. */
export function artwork(context: Context): HTMLElement {
  const canvas = h('canvas', { part: 'artwork', 'aria-hidden': 'true', hidden: true });
  let shown: Blob | undefined;
  const draw = async (cover: Blob) => {
    const picture = await createImageBitmap(cover, { resizeHeight: ARTWORK_PIXELS, resizeQuality: 'high' });
    if (cover !== shown) return picture.close();
    Object.assign(canvas, { width: picture.width, height: picture.height, hidden: false });
    canvas.getContext('bitmaprenderer')?.transferFromImageBitmap(picture);
  };
  context.onRender(() => {
    const cover = context.options.nowPlaying?.().cover;
    if (cover === shown) return;
    shown = cover;
    canvas.hidden = true;
    // A broken cover is no reason to disturb the sound.
    if (cover) draw(cover).catch(() => {});
  });
  return canvas;
}

export function titleReadout(context: Context): HTMLElement {
  const [name, artist] = [h('span', { dir: 'auto' }), h('span', { class: 'artist', dir: 'auto' })];
  const element = h('div', { part: 'title' }, name, artist);
  context.onRender(() => {
    const playing = context.options.nowPlaying?.();
    setText(name, playing?.title || context.media.title);
    setText(artist, playing?.artist ?? '');
    element.hidden = !element.textContent;
  });
  return element;
}
