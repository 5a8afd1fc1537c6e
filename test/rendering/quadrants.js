/** The colours of the test card: top left, top right, bottom left, bottom right. */
export const QUADRANTS = [
  [200, 40, 40],
  [40, 200, 40],
  [40, 40, 200],
  [230, 180, 140],
];
