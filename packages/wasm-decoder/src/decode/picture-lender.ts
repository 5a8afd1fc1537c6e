import { displaySize } from '../geometry';
import type { ColorInfo, PlanarPixels, VideoTrackInfo } from '../types';
import type { RawPicture } from './decoder';
import type { Loan, PictureMessage } from './protocol';

/** A consumer that keeps more pictures than this gets copies, so that it cannot exhaust the decoder's memory. */
const MAX_SHARED_LOANS = 12;
const MAX_POOLED_BUFFERS = 6;
const UNSPECIFIED = 2;

interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Readies pictures for the page: shared memory is lent as it is, and any other is copied once, into a pooled buffer. */
export class PictureLender {
  readonly #shared = new Map<number, RawPicture>();
  #pool: ArrayBuffer[] = [];
  #loanCount = 0;

  constructor(private readonly track: VideoTrackInfo) {}

  lend(picture: RawPicture): { message: PictureMessage; transfers: Transferable[] } {
    const { rotation, mirrored, frameRate } = this.track;
    const rect = this.#visibleRect(picture);
    // The container's pixel aspect was worked out for the size that it states, if it states one.
    const { width, height } = this.track.config;
    const isStatedSize = !width || (picture.width === width && picture.height === height);
    const pixelAspect = (isStatedSize && this.track.pixelAspect) || picture.pixelAspect || this.track.pixelAspect;
    const traits = {
      time: picture.time,
      duration: picture.duration || (frameRate && 1 / frameRate),
      width: rect.width,
      height: rect.height,
      ...displaySize(rect.width, rect.height, pixelAspect, rotation),
      rotation,
      mirrored,
      color: mergeColor(picture.color, this.track.color),
      scan: picture.scan,
    };
    if (!('planes' in picture.pixels)) {
      const frame = this.track.crop ? cropFrame(picture.pixels, rect) : picture.pixels;
      return { message: { ...traits, pixels: frame }, transfers: [frame] };
    }
    const pixels = cropPlanes(picture.pixels, rect);
    const isShared = pixels.planes.every(({ data }) => !(data.buffer instanceof ArrayBuffer));
    if (isShared && this.#shared.size < MAX_SHARED_LOANS) {
      const loan = this.#loanCount++;
      this.#shared.set(loan, picture);
      return { message: { ...traits, pixels, loan }, transfers: [] };
    }
    const { copy, loan } = this.#copy(pixels);
    picture.release();
    return { message: { ...traits, pixels: copy, loan }, transfers: [loan] };
  }

  takeBack(loan: Loan): void {
    if (typeof loan === 'number') {
      this.#shared.get(loan)?.release();
      this.#shared.delete(loan);
    } else if (this.#pool.length < MAX_POOLED_BUFFERS) {
      this.#pool.push(loan);
    }
  }

  #copy(pixels: PlanarPixels): { copy: PlanarPixels; loan: ArrayBuffer } {
    const aligned = (length: number) => Math.ceil(length / 64) * 64;
    const size = pixels.planes.reduce((sum, { data }) => sum + aligned(data.length), 0);
    this.#pool = this.#pool.filter(({ byteLength }) => byteLength === size);
    const loan = this.#pool.pop() ?? new ArrayBuffer(size);
    let offset = 0;
    const planes = pixels.planes.map(({ data, stride }) => {
      const copy = new Uint8Array(loan, offset, data.length);
      copy.set(data);
      offset += aligned(data.length);
      return { data: copy, stride };
    });
    return { copy: { ...pixels, planes }, loan };
  }

  #visibleRect({ width, height }: RawPicture): Rect {
    const { left = 0, top = 0, right = 0, bottom = 0 } = this.track.crop ?? {};
    if (left + right >= width || top + bottom >= height) return { x: 0, y: 0, width, height };
    // An odd offset would split a chroma sample.
    return { x: left & ~1, y: top & ~1, width: width - left - right, height: height - top - bottom };
  }
}

function mergeColor(own: ColorInfo, container: ColorInfo | undefined): ColorInfo {
  const pick = (key: 'matrix' | 'primaries' | 'transfer') =>
    own[key] === UNSPECIFIED && container ? container[key] : own[key];
  const fullRange = own.fullRange || (own.matrix === UNSPECIFIED && !!container?.fullRange);
  return { matrix: pick('matrix'), primaries: pick('primaries'), transfer: pick('transfer'), fullRange };
}

function cropFrame(frame: VideoFrame, rect: Rect): VideoFrame {
  const { x = 0, y = 0 } = frame.visibleRect ?? {};
  const cropped = new VideoFrame(frame, { visibleRect: { ...rect, x: x + rect.x, y: y + rect.y } });
  frame.close();
  return cropped;
}

function cropPlanes(pixels: PlanarPixels, { x, y }: Rect): PlanarPixels {
  if (!x && !y) return pixels;
  const sampleBytes = (pixels.bitDepth > 8 ? 2 : 1) * (pixels.layout === 'rgba' ? 4 : 1);
  const planes = pixels.planes.map(({ data, stride }, index) => {
    const isChroma = pixels.layout === 'yuv' && (index === 1 || index === 2);
    const [column, row] = isChroma ? [x >> pixels.chromaShiftX, y >> pixels.chromaShiftY] : [x, y];
    return { data: data.subarray(row * stride + column * sampleBytes), stride };
  });
  return { ...pixels, planes };
}
