import { WESTERN } from './code-pages';

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    const code = view.getUint32(at, littleEndian);
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text;
}

/** Timings are ASCII, so UTF-16 shows as a zero in every other byte, even without a byte-order mark. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 512);
  const zerosAt = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const lean = (zerosAt(1) - zerosAt(0)) / sample.length;
  return lean > 0.1 ? 'utf-16le' : lean < -0.1 ? 'utf-16be' : undefined;
}

/** Decodes UTF-8 to which an editor without UTF-8 support has added a few bytes, most likely Western letters. */
function decodeMixed(bytes: Uint8Array): string {
  const [utf8, western] = [new TextDecoder(), new TextDecoder(WESTERN)];
  let text = '';
  let from = 0;
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at] as number;
    const length = lead < 0x80 ? 1 : lead < 0xc2 || lead > 0xf4 ? 0 : Math.clz32(~lead << 24);
    if (length === 1 || (length && bytes.subarray(at + 1, at + length).every((byte) => byte >> 6 === 2))) at += length;
    else {
      text += utf8.decode(bytes.subarray(from, at)) + western.decode(bytes.subarray(at, ++at));
      from = at;
    }
  }
  return text + utf8.decode(bytes.subarray(from));
}

/** Null when the bytes are in a legacy code page. */
export function decodeUnicode(bytes: Uint8Array): string | null {
  const mark = bytes.subarray(0, 4).join();
  if (mark === '255,254,0,0' || mark === '0,0,254,255') return decodeUtf32(bytes, bytes[0] === 255);
  const utf16 = utf16Of(bytes);
  const text = new TextDecoder(utf16).decode(bytes);
  if (utf16 || !text.includes('\ufffd')) return text;
  // A few bad bytes, as in a file cut short, leave it UTF-8: other encodings are seldom valid by chance.
  let [valid, invalid] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0xfffd) invalid++;
    else if (code > 0x7f) valid++;
  }
  return valid > 2 * invalid ? decodeMixed(bytes) : null;
}
