// Video decodes only forwards. To go back, a stretch of it is decoded and kept, and then used from its end.
import type { DecodedFrame, TrackDecoder, VideoTrackInfo } from '@anyvideo/wasm-decoder';
import { copyFrame } from '@anyvideo/wasm-decoder/internal';

export type VideoReader = Pick<TrackDecoder<VideoTrackInfo>, 'track' | 'read' | 'stop'>;

/** The most pixel data that one window holds. */
export const WINDOW_BYTES = 128 * 2 ** 20;
/** WebCodecs rounds times to microseconds. */
export const TOLERANCE = 1e-5;
/** Pictures that a window holds however large they are, since it could not serve a step with fewer. */
const FEWEST = 3;

export const frameLength = ({ frameRate }: VideoTrackInfo): number => 1 / (frameRate || 25);

export function closeAll(frames: DecodedFrame[]): void {
  for (const frame of frames.splice(0)) frame.close();
}

function bytesOf({ pixels, width, height }: DecodedFrame): number {
  if ('planes' in pixels) return pixels.planes.reduce((sum, { data }) => sum + data.length, 0);
  return pixels.format ? pixels.allocationSize() : 4 * width * height;
}

/** A hardware decoder's frame may be unreadable, and it would stall the decoder if it were kept. The GPU can copy it. */
async function keep(frame: DecodedFrame): Promise<DecodedFrame> {
  const { pixels } = frame;
  if ('planes' in pixels || pixels.format) return copyFrame(frame);
  const bitmap = await createImageBitmap(pixels, { colorSpaceConversion: 'none' });
  const copy = new VideoFrame(bitmap, { timestamp: pixels.timestamp });
  bitmap.close();
  return frame.withPixels(copy);
}

/**
 * Copies of the last pictures before `end`, in display order: those of `seconds`, or as many as fit in memory. `start`
 * is where the read began, which tells how far back it is known that there are none.
 */
export async function decodeWindow(
  decoder: VideoReader,
  end: number,
  seconds: number,
): Promise<{ start: number; frames: DecodedFrame[] }> {
  const { track } = decoder;
  // The guess is 4:2:0 in 8 bits. If the pictures are larger or more frequent, the earliest are dropped below.
  const fitting = Math.max(FEWEST, WINDOW_BYTES / (1.5 * track.displayWidth * track.displayHeight));
  const start = Math.max(0, end - Math.min(seconds, fitting * frameLength(track)));
  const frames: DecodedFrame[] = [];
  let bytes = 0;
  try {
    for await (const frame of decoder.read({ start, end })) {
      const copy = await keep(frame).finally(() => frame.close());
      frames.push(copy);
      bytes += bytesOf(copy);
      while (bytes > WINDOW_BYTES && frames.length > FEWEST) {
        const earliest = frames.shift() as DecodedFrame;
        bytes -= bytesOf(earliest);
        earliest.close();
      }
    }
  } catch (error) {
    closeAll(frames);
    throw error;
  }
  return { start, frames };
}
