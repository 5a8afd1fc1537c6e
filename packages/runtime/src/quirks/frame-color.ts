/** Code points of ITU-T H.273. */
interface ColorTags {
  matrix: number;
  primaries: number;
  transfer: number;
  fullRange: boolean;
}

const BT709 = 1;
const UNSPECIFIED = 2;
const SRGB = 13;

/**
 * The colour of a VideoFrame whose track states one too.
 *
 * Browsers label a frame BT.709 or sRGB when they have lost its tags, or have no name for them (WebKit bug 282741), and
 * HDR with that label looks washed out. So the track overrules those two labels. Any other was read from the bitstream.
 */
export function correctFrameColor(reported: ColorTags, stated: ColorTags): ColorTags {
  const pick = (tag: 'matrix' | 'primaries' | 'transfer') => {
    const value = reported[tag];
    const isDefault = value === BT709 || value === UNSPECIFIED || (tag === 'transfer' && value === SRGB);
    return isDefault && stated[tag] !== UNSPECIFIED ? stated[tag] : value;
  };
  const matrix = pick('matrix');
  // A frame that has lost its matrix has lost its range with it.
  const { fullRange } = matrix === reported.matrix ? reported : stated;
  return { matrix, primaries: pick('primaries'), transfer: pick('transfer'), fullRange };
}
