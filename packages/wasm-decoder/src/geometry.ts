/** The size at which a picture is shown. Like browsers, it stretches one side for the pixel aspect and shrinks neither. */
export function displaySize(width: number, height: number, pixelAspect: number, rotation: number) {
  const aspect = pixelAspect >= 1 / 16 && pixelAspect <= 16 ? pixelAspect : 1;
  const across = Math.max(0, Math.round(width * Math.max(aspect, 1)));
  const down = Math.max(0, Math.round(height / Math.min(aspect, 1)));
  return rotation % 180 ? { displayWidth: down, displayHeight: across } : { displayWidth: across, displayHeight: down };
}
