import { expect, test } from 'vitest';
import { videoTrack } from '../src/parsers/tracks';

test.each([
  ['wide pixels', { pixelAspect: 32 / 27 }, [853, 480]],
  ['narrow pixels', { pixelAspect: 8 / 9 }, [720, 540]],
  ['narrow pixels and a quarter turn', { pixelAspect: 8 / 9, rotation: 90 }, [540, 720]],
  ['an absurd pixel aspect', { pixelAspect: 2 ** 32 }, [720, 480]],
  ['a pixel aspect of 0 by 0', { pixelAspect: NaN }, [720, 480]],
])('a stream with %s announces the size that its pictures will have', (_name, appearance, size) => {
  const track = videoTrack({ id: 1 }, { codec: 'h264', width: 720, height: 480 }, appearance);
  expect([track.displayWidth, track.displayHeight]).toEqual(size);
});
