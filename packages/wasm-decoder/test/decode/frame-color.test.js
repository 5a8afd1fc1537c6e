import { expect, it } from 'vitest';
import { frameColor } from '../../src/decode/frame-color';

const HDR = { matrix: 9, primaries: 9, transfer: 16, fullRange: false };
const SDR = { matrix: 1, primaries: 1, transfer: 1, fullRange: false };
const frame = (matrix, primaries, transfer, width = 64) => ({
  colorSpace: { matrix, primaries, transfer, fullRange: false },
  visibleRect: { width },
});
const sdrFrame = (width) => frame('bt709', 'bt709', 'bt709', width);
const hdrFrame = () => frame('bt2020-ncl', 'bt2020', 'pq');
const track = (color) => ({ color, config: { width: 64 } });

it('keeps to the track at every size once the browser has mislabelled its first frame', () => {
  const film = track(HDR);
  expect([sdrFrame(), sdrFrame(128)].map((frame) => frameColor(frame, film))).toEqual([HDR, HDR]);
});

it('follows a change of colour where the browser labels frames rightly', () => {
  const film = track(HDR);
  const frames = [sdrFrame(128), hdrFrame(), sdrFrame()];
  expect(frames.map((frame) => frameColor(frame, film))).toEqual([SDR, HDR, SDR]);
});

it('prefers a label that can only have come from the bitstream', () => {
  expect(frameColor(hdrFrame(), track(SDR))).toEqual(HDR);
});
