// In an open group, some pictures follow the key frame but are shown before it. Without presentation times, as in AVI
// and bare video, only the bitstream tells them.

/** 'leading' holds only for a picture that directly follows the key frame, and never after a 'closed' one. */
type Kind = 'leading' | 'closed' | 'other';

/** From the bytes after a start code; undefined for a unit that is no picture. */
type Syntax = (unit: Uint8Array) => Kind | undefined;

const leadingIf = (condition: boolean): Kind => (condition ? 'leading' : 'other');

const mpeg2: Syntax = ([code, , header = 0]) => (code === 0 ? leadingIf(((header >> 3) & 7) === 3) : undefined);

const SYNTAX: Record<string, Syntax> = {
  mpeg1video: mpeg2,
  mpeg2video: mpeg2,
  mpeg4: ([code, header = 0]) => (code === 0xb6 ? leadingIf(header >> 6 === 2) : undefined),
  h264([header = 0, slice = 0]) {
    if ((header & 31) === 5) return 'closed';
    // A first slice, of type 1 or 6: both mean B.
    return (header & 31) === 1 ? leadingIf(slice >> 4 === 0b1010 || slice >> 2 === 0b100111) : undefined;
  },
  // These two have unit types for the purpose, RADL and RASL.
  hevc: ([header = 0]) => (header >> 1 < 32 ? leadingIf(header >> 1 >= 6 && header >> 1 <= 9) : undefined),
  vvc: ([, header = 0]) => (header >> 3 < 12 ? leadingIf(header >> 3 === 2 || header >> 3 === 3) : undefined),
};

/** The most that an MPEG-4 picture with no content takes. */
const PLACEHOLDER_BYTES = 19;

function kindsIn(data: Uint8Array, syntax: Syntax): Kind[] {
  const kinds: Kind[] = [];
  for (let at = data.indexOf(1, 2); at >= 0; at = data.indexOf(1, at + 1)) {
    const kind = data[at - 2] || data[at - 1] ? undefined : syntax(data.subarray(at + 1));
    if (kind) kinds.push(kind);
  }
  return kinds;
}

/** A test for each packet after `key` in turn, which holds while they fill places before it. Undefined if none can. */
export function leadingPictureTest(codec: string, key: Uint8Array): ((data: Uint8Array) => boolean) | undefined {
  const syntax = SYNTAX[codec];
  const kinds = syntax ? kindsIn(key, syntax) : [];
  if (!syntax || !kinds[0] || kinds[0] === 'closed') return;
  // A "packed" B-picture shares the key frame's packet, and a placeholder later makes up the count.
  let awaitsPlaceholder = codec === 'mpeg4' && kinds.includes('leading');
  return (data) => {
    if (kindsIn(data, syntax)[0] === 'leading') return true;
    const isPlaceholder = awaitsPlaceholder && data.length <= PLACEHOLDER_BYTES;
    awaitsPlaceholder = false;
    return isPlaceholder;
  };
}
