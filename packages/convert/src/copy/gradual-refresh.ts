import type { CodecConfig } from '@anyvideo/wasm-decoder';

const NON_IDR_SLICE = 1;

/** Where each H.264 unit of a packet begins: behind its length if there is an avcC record, or else behind a start code. */
function* unitStarts(data: Uint8Array, extradata: Uint8Array | undefined): Generator<number> {
  if (!extradata?.[0]) {
    for (let at = data.indexOf(1, 2); at >= 0; at = data.indexOf(1, at + 1))
      if (!data[at - 1] && !data[at - 2]) yield at + 1;
    return;
  }
  const lengthBytes = ((extradata[4] ?? 3) & 3) + 1;
  for (let at = lengthBytes; at < data.length; ) {
    yield at;
    at += data.subarray(at - lengthBytes, at).reduce((length, byte) => 256 * length + byte, 0) + lengthBytes;
  }
}

/** Whether an H.264 key frame is a P-picture that only begins a refresh, so that the first whole picture comes later. */
export function refreshesGradually({ codec, extradata }: CodecConfig, keyFrame: Uint8Array): boolean {
  if (codec !== 'h264') return false;
  for (const at of unitStarts(keyFrame, extradata)) {
    const [header = 0, slice = 0] = keyFrame.subarray(at, at + 2);
    // A first slice, of type 0 or 5: both mean P.
    if ((header & 31) === NON_IDR_SLICE) return slice >> 6 === 0b11 || slice >> 2 === 0b100110;
  }
  return false;
}
