import { mergeColor } from '../codecs/color-space';
import { orientationFrom } from '../codecs/stated-traits';
import { displaySize } from '../geometry';
import type { PlanarPixels, VideoTrackInfo } from '../types';
import type { RawPicture } from './decoder';
import type { PictureBuffers } from './picture-buffers';
import type { BufferHandle, PictureMessage } from './protocol';

/** A consumer that keeps more pictures than this gets copies, so that it cannot exhaust the decoder's memory. */
const MAX_SHARED_PICTURES = 12;

interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/**
 * Turns decoded pictures into messages for the page, with the container's crop, aspect and rotation applied.
 * A VideoFrame is transferred. Planes in shared memory stay where they are until the page returns their handle. Other
 * planes are copied into a pooled buffer, which is transferred and comes back for reuse.
 */
export class PictureExporter {
  readonly #shared = new Map<number, RawPicture>();
  #nextHandle = 0;
  /** The last that the bitstream stated. It may do so only once, so this outlasts a seek. */
  #orientation: RawPicture['orientation'];

  constructor(
    private readonly track: VideoTrackInfo,
    private readonly buffers: PictureBuffers,
  ) {}

  export(picture: RawPicture, mayShare = true): { message: PictureMessage; transfers: Transferable[] } {
    const { frameRate } = this.track;
    this.#orientation = picture.orientation ?? this.#orientation;
    const { rotation, mirrored } = orientationFrom(this.track, this.#orientation);
    const rect = this.#visibleRect(picture);
    // The container's pixel aspect was worked out for the size that it states, if it states one.
    const { width, height } = this.track.config;
    const decoded = picture.fullSize ?? picture;
    const isStatedSize = !width || (decoded.width === width && decoded.height === height);
    const shown = picture.fullSize ?? rect;
    const pixelAspect = (isStatedSize && this.track.pixelAspect) || picture.pixelAspect || this.track.pixelAspect;
    const traits = {
      time: picture.time,
      duration: picture.duration || (frameRate && 1 / frameRate),
      width: rect.width,
      height: rect.height,
      ...displaySize(shown.width, shown.height, pixelAspect, rotation),
      rotation,
      mirrored,
      color: mergeColor(picture.color, this.track.color),
      scan: picture.scan,
      ...(picture.fullSize && { isScaledDown: true }),
    };
    if (!('planes' in picture.pixels)) {
      const frame = this.track.crop ? cropFrame(picture.pixels, rect) : picture.pixels;
      return { message: { ...traits, pixels: frame }, transfers: [frame] };
    }
    const pixels = cropPlanes(picture.pixels, rect);
    if (picture.buffer) return { message: { ...traits, pixels, handle: picture.buffer }, transfers: [picture.buffer] };
    const isShared = pixels.planes.every(({ data }) => !(data.buffer instanceof ArrayBuffer));
    if (isShared && mayShare && this.#shared.size < MAX_SHARED_PICTURES) {
      const handle = this.#nextHandle++;
      this.#shared.set(handle, picture);
      return { message: { ...traits, pixels, handle }, transfers: [] };
    }
    const { pixels: copy, buffer: handle } = this.buffers.copy(pixels);
    picture.release();
    return { message: { ...traits, pixels: copy, handle }, transfers: [handle] };
  }

  /** The page has closed the frame that had this handle. */
  recycle(handle: BufferHandle): void {
    if (typeof handle === 'number') {
      this.#shared.get(handle)?.release();
      this.#shared.delete(handle);
    } else {
      this.buffers.giveBack(handle);
    }
  }

  #visibleRect({ width, height }: RawPicture): Rect {
    const { left = 0, top = 0, right = 0, bottom = 0 } = this.track.crop ?? {};
    if (left + right >= width || top + bottom >= height) return { x: 0, y: 0, width, height };
    // An odd offset would split a chroma sample.
    return { x: left & ~1, y: top & ~1, width: width - left - right, height: height - top - bottom };
  }
}

function cropFrame(frame: VideoFrame, rect: Rect): VideoFrame {
  const { x = 0, y = 0 } = frame.visibleRect ?? {};
  const cropped = new VideoFrame(frame, { visibleRect: { ...rect, x: x + rect.x, y: y + rect.y } });
  frame.close();
  return cropped;
}

/** Its planes are plain views, which can be posted. */
function cropPlanes(pixels: PlanarPixels, { x, y }: Rect): PlanarPixels {
  const sampleBytes = (pixels.bitDepth > 8 ? 2 : 1) * (pixels.layout === 'rgba' ? 4 : 1);
  const planes = pixels.planes.map(({ data, stride }, index) => {
    const isChroma = pixels.layout === 'yuv' && (index === 1 || index === 2);
    const [column, row] = isChroma ? [x >> pixels.chromaShiftX, y >> pixels.chromaShiftY] : [x, y];
    return { data: x || y ? data.subarray(row * stride + column * sampleBytes) : data, stride };
  });
  return { ...pixels, planes };
}
