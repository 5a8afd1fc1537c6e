// Players built on MediaSource pass their element on to canvases and Web Audio, which know only the browser's own.
import { viewOf } from '@anyvideo/core';
import { type Undo, undoAll, wrapMethod } from '@anyvideo/media-source';
import { AnyAudioElement, AnyVideoElement } from '../elements';
import { holdVideo } from './hold-video';
import { playerOf } from './player-of';

/** The players whose picture a page has drawn. It will draw more, so they keep decoding video even off screen. */
const drawn = new WeakSet<object>();

function acceptInDrawImage(drawImage: CanvasDrawImage['drawImage']) {
  return function (this: CanvasDrawImage, image: unknown, ...numbers: number[]) {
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

function acceptInAudioSource(createMediaElementSource: AudioContext['createMediaElementSource']) {
  return function (this: AudioContext, mediaElement: unknown) {
    if (mediaElement instanceof AnyVideoElement || mediaElement instanceof AnyAudioElement)
      return Object.assign(mediaElement.createAudioSource(this), { mediaElement });
    return createMediaElementSource.call(this, mediaElement as HTMLMediaElement);
  };
}

/** Makes `drawImage` and `createMediaElementSource` take our elements too, until the returned function is called. */
export function acceptElements(): Undo {
  const undos: Undo[] = [];
  for (const Context of [CanvasRenderingContext2D, globalThis.OffscreenCanvasRenderingContext2D])
    if (Context) undos.push(wrapMethod(Context.prototype, 'drawImage', acceptInDrawImage));
  if (globalThis.AudioContext)
    undos.push(wrapMethod(AudioContext.prototype, 'createMediaElementSource', acceptInAudioSource));
  return undoAll(undos);
}
