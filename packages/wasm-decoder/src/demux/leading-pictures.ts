// In an open group, B-pictures follow the key frame but are shown before it. Without presentation times, as in AVI,
// only the bitstream tells them.

/** For each codec, the last byte of a picture's start code, and whether the header after it is that of a B-picture. */
const MPEG2 = { code: 0x00, isB: (header: Uint8Array) => (((header[1] ?? 0) >> 3) & 7) === 3 };
const MPEG4 = { code: 0xb6, isB: (header: Uint8Array) => (header[0] ?? 0) >> 6 === 2 };
const SYNTAX: Record<string, typeof MPEG2> = { mpeg1video: MPEG2, mpeg2video: MPEG2, mpeg4: MPEG4 };

/** The most that an MPEG-4 picture with no content takes. */
const PLACEHOLDER_BYTES = 19;

/** Whether each picture in a packet is a B-picture. */
function kindsIn(data: Uint8Array, { code, isB }: typeof MPEG2): boolean[] {
  const kinds: boolean[] = [];
  for (let at = data.indexOf(1, 2); at >= 0; at = data.indexOf(1, at + 1)) {
    if (!data[at - 2] && !data[at - 1] && data[at + 1] === code) kinds.push(isB(data.subarray(at + 2)));
  }
  return kinds;
}

/** A test for each packet after `key` in turn, which holds while they fill places before it. Undefined if none can. */
export function leadingPictureTest(codec: string, key: Uint8Array): ((data: Uint8Array) => boolean) | undefined {
  const syntax = SYNTAX[codec];
  if (!syntax) return;
  // A "packed" B-picture shares the key frame's packet, and a placeholder later makes up the count.
  let awaitsPlaceholder = kindsIn(key, syntax).includes(true);
  return (data) => {
    if (kindsIn(data, syntax)[0]) return true;
    const isPlaceholder = awaitsPlaceholder && data.length <= PLACEHOLDER_BYTES;
    awaitsPlaceholder = false;
    return isPlaceholder;
  };
}
