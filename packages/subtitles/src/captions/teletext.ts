// Subtitle pages of teletext (ETSI EN 300 706), as DVB carries them (EN 300 472). FFmpeg needs libzvbi for these.
import { type Run, toCueText } from '../formats/cue-text';
import type { Screen, ScreenText } from './screen-decoder';

const UNIT_BYTES = 44;
const LAST_ROW = 23;
const SUBTITLE_PAGE_TYPES = [2, 5];
const COLORS = ['white', 'red', 'lime', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

/** The places of the Latin set that differ between nations, and what each has there, by the header's bits C12 to C14. */
const NATIONAL_PLACES = '#$@[\\]^_`{|}~';
const NATIONAL_SUBSETS = [
  '£$@←½→↑#—¼‖¾÷',
  'éïàëêùî#èâôûç',
  '#¤ÉÄÖÅÜ_éäöåü',
  '#ůčťžýířéáěúš',
  '#$§ÄÖÜ^_°äöüß',
  'ç$¡áéíóú¿üñèà',
  '£$é°ç→↑#ùàòèì',
];
/** The accents that packet 26 can put on a letter, as combining characters. */
const ACCENTS = ['', ...'\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0323\u030a\u0327\u0332\u030b\u0328\u030c'];

/** Teletext is sent with the lowest bit first. */
const reverse = (byte: number) => [0, 1, 2, 3, 4, 5, 6, 7].reduce((sum, bit) => (sum << 1) | ((byte >> bit) & 1), 0);

/** The data bits of a Hamming 8/4 byte. A transport stream has its own error correction, so the rest is ignored. */
const nibble = (byte = 0) => ((byte >> 1) & 1) | ((byte >> 2) & 2) | ((byte >> 3) & 4) | ((byte >> 4) & 8);

/** The first subtitle page that the stream's descriptor lists, as a magazine and a page number. */
function listedPage(descriptor: Uint8Array): number | undefined {
  for (let at = 0; at + 1 < descriptor.length; at += 2) {
    const [kind = 0, page = 0] = descriptor.subarray(at);
    if (SUBTITLE_PAGE_TYPES.includes(kind >> 3)) return ((kind & 7) << 8) | page;
  }
  return undefined;
}

/** Follows one page: the one that the descriptor lists, or else the first that calls itself subtitles. */
export class TeletextScreen implements Screen {
  readonly #rows = new Map<number, Uint8Array>();
  /** Letters with accents, by 40 times their row plus their column. */
  readonly #accented = new Map<number, string>();
  #page: number | undefined;
  #isReceiving = false;
  #subset = 0;

  constructor(descriptor: Uint8Array = new Uint8Array()) {
    this.#page = listedPage(descriptor);
  }

  write(bytes: Uint8Array): void {
    for (let at = 1; at + 2 + UNIT_BYTES <= bytes.length; at += 2 + (bytes[at + 1] ?? 0)) {
      if ((bytes[at] !== 2 && bytes[at] !== 3) || bytes[at + 1] !== UNIT_BYTES) continue;
      const line = bytes.subarray(at + 4, at + 2 + UNIT_BYTES).map(reverse);
      const address = nibble(line[0]) | (nibble(line[1]) << 4);
      const [magazine, row, data] = [address & 7, address >> 3, line.subarray(2)];
      if (row === 0) this.#readHeader(magazine, data);
      else if (!this.#isReceiving || magazine !== (this.#page ?? 0) >> 8) continue;
      else if (row <= LAST_ROW) this.#rows.set(row, data);
      else if (row === 26) this.#readAccents(data);
    }
  }

  get shown(): ScreenText {
    const rows = [...this.#rows]
      .sort(([a], [b]) => a - b)
      .map(([row, data]) => ({ row, runs: this.#runsOf(row, data) }));
    const filled = rows.filter(({ runs }) => runs.length);
    const text = toCueText(filled.flatMap(({ runs }) => [...runs, { text: '\n' }]));
    return { text, settings: (filled.at(-1)?.row ?? LAST_ROW) < 9 ? 'line:0' : '' };
  }

  #readHeader(magazine: number, data: Uint8Array): void {
    const [units = 0, tens = 0, , erase = 0, , kind = 0, , control = 0] = Array.from(data.subarray(0, 8), nibble);
    const page = (magazine << 8) | (tens << 4) | units;
    if (kind & 8 && tens < 10) this.#page ??= page;
    // A page ends at the next header of its magazine, or of any magazine where they are sent one after another.
    if (magazine === (this.#page ?? 0) >> 8 || control & 1) this.#isReceiving = page === this.#page;
    if (page !== this.#page) return;
    this.#subset = control >> 1;
    if (!(erase & 8)) return;
    this.#rows.clear();
    this.#accented.clear();
  }

  /** Thirteen triplets in Hamming 24/18, each with an address, a mode and a character. */
  #readAccents(data: Uint8Array): void {
    let row = 0;
    for (let at = 1; at < 40; at += 3) {
      const [a = 0, b = 0, c = 0] = data.subarray(at);
      const bits = ((a >> 2) & 1) | ((a >> 3) & 14) | ((b & 0x7f) << 4);
      const [address, mode] = [bits & 63, bits >> 6];
      if (address >= 40) row = mode === 4 || mode === 1 ? address - 40 : row;
      else if (mode >= 16)
        this.#accented.set(40 * row + address, (String.fromCharCode(c & 0x7f) + ACCENTS[mode - 16]).normalize());
    }
  }

  /** A subtitle page shows only what stands in a box. Each control code takes the place of a space. */
  #runsOf(row: number, data: Uint8Array): Run[] {
    const runs: Run[] = [];
    let [color, isBoxed, gap] = [COLORS[0], false, ''];
    for (const [column, byte] of data.entries()) {
      const code = byte & 0x7f;
      if (code < 8) color = COLORS[code];
      if (code === 0x0a || code === 0x0b) isBoxed = code === 0x0b;
      const plain = code > 0x20 && code < 0x7f ? String.fromCharCode(code) : ' ';
      const national = NATIONAL_SUBSETS[this.#subset]?.[NATIONAL_PLACES.indexOf(plain)];
      const text = this.#accented.get(40 * row + column) ?? national ?? plain;
      if (!isBoxed || text === ' ') gap = runs.length ? ' ' : '';
      else {
        runs.push({ color, text: gap + text });
        gap = '';
      }
    }
    return runs;
  }
}
