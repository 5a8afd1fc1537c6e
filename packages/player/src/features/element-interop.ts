// Players built on MediaSource pass their element on to canvases and Web Audio, which know only the browser's own.
import { viewOf } from '@anyvideo/core';
import { AnyAudioElement, AnyVideoElement } from '../elements';
import { holdVideo } from './hold-video';
import { playerOf } from './player-of';

/** A page that has drawn one picture will draw more, seen or not. */
const drawn = new WeakSet<object>();

function acceptInDrawImage(prototype: CanvasDrawImage): void {
  const { drawImage } = prototype;
  prototype.drawImage = function (this: CanvasDrawImage, image: unknown, ...numbers: number[]) {
    if (!(image instanceof AnyVideoElement)) return Reflect.apply(drawImage, this, [image, ...numbers]);
    const player = playerOf(viewOf(image));
    const picture = player?.picture;
    if (!picture || image.readyState < image.HAVE_CURRENT_DATA) return;
    if (!drawn.has(player)) holdVideo(player);
    drawn.add(player);
    // The canvas of a small element may be smaller than the video, in whose pixels the caller counts.
    const { videoWidth, videoHeight } = image;
    const isCanvas = picture instanceof HTMLCanvasElement;
    const scales = isCanvas ? [picture.width / videoWidth, picture.height / videoHeight] : [1, 1];
    if (numbers.length === 2) numbers.push(videoWidth, videoHeight);
    const scaled = numbers.map((value, at) => (numbers.length > 4 && at < 4 ? value * (scales[at % 2] ?? 1) : value));
    Reflect.apply(drawImage, this, [picture, ...scaled]);
  };
}

/** Makes `drawImage` and `createMediaElementSource` take our elements too. */
export function acceptElements(): void {
  for (const Context of [CanvasRenderingContext2D, globalThis.OffscreenCanvasRenderingContext2D])
    if (Context) acceptInDrawImage(Context.prototype);
  const prototype = globalThis.AudioContext?.prototype;
  if (!prototype) return;
  const { createMediaElementSource } = prototype;
  prototype.createMediaElementSource = function (mediaElement: unknown) {
    if (mediaElement instanceof AnyVideoElement || mediaElement instanceof AnyAudioElement)
      return Object.assign(mediaElement.createAudioSource(this), { mediaElement }) as never;
    return createMediaElementSource.call(this, mediaElement as HTMLMediaElement);
  };
}
