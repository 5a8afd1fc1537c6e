import type { Box, Stage } from './types';

interface Size {
  width: number;
  height: number;
}

export const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(value, high));

function fittedSize(layer: Size, video: Size, fit: string): Size {
  if (!video.width || !video.height || fit === 'fill') return layer;
  const ratios = [layer.width / video.width, layer.height / video.height];
  const contain = Math.min(...ratios);
  const scale = { cover: Math.max(...ratios), none: 1, 'scale-down': Math.min(1, contain) }[fit] ?? contain;
  return { width: video.width * scale, height: video.height * scale };
}

/** A computed position is a percentage, a length in pixels, or a calc() that adds the two. */
function offset(position: string, room: number): number {
  let sum = 0;
  for (const [, number, unit] of position.replaceAll(' ', '').matchAll(/([+-]?[\d.]+)(%|px)/g)) {
    sum += Number(number) * (unit === '%' ? room / 100 : 1);
  }
  return sum;
}

export function measureStage(
  size: Size,
  video: Size,
  { objectFit, objectPosition }: { objectFit: string; objectPosition: string },
  controlsInset: number,
): Stage {
  const { width, height } = fittedSize(size, video, objectFit);
  const [across = '50%', down = '50%'] = objectPosition.match(/calc\([^)]*\)|\S+/g) ?? [];
  const picture = { x: offset(across, size.width - width), y: offset(down, size.height - height), width, height };
  const [x, y] = [Math.max(0, picture.x), Math.max(0, picture.y)];
  const visible: Box = {
    x,
    y,
    width: clamp(picture.x + width, x, size.width) - x,
    height: clamp(picture.y + height, y, size.height) - y,
  };
  return { picture, visible, layer: { x: 0, y: 0, ...size }, floor: size.height - controlsInset };
}

export function setBox({ style }: HTMLElement, { x, y, width, height }: Box): void {
  Object.assign(style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
}
