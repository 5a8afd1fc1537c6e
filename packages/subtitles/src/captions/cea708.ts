// One service of CEA-708 captions. FFmpeg has no decoder for them, and Shaka Player's gives a caption only once it has
// left the screen, which is too late for a broadcast.
import { type Run, type TextStyle, toCueText } from '../formats/cue-text';
import type { Screen, ScreenText } from './screen-decoder';

const MAX_COLUMNS = 42;

/** The number of parameters of each command from 0x80 to 0x9f. */
const PARAMETERS = '00000000111111002320000466666666';

/** The characters of the G2 set, by their codes. */
const EXTENDED: Record<number, string> = Object.fromEntries([
  ...Array.from(' \u00a0___…____Š_Œ___█‘’“”•___™š_œ℠_Ÿ', (character, index) => [0x20 + index, character]),
  ...Array.from('⅛⅜⅝⅞│┐└─┘┌', (character, index) => [0x76 + index, character]),
]);

/** One of the eight areas of text that a service can define, fill out of sight, and then show. */
class CaptionWindow {
  rows: Array<Array<Run | undefined>> = [];
  rowCount = 1;
  isVisible = false;
  /** How far down the picture its anchor is, from 0 to 1. */
  top = 1;
  row = 0;
  column = 0;
  pen: TextStyle = {};

  type(text: string): void {
    if (this.column >= MAX_COLUMNS) return;
    const row = this.rows[this.row] ?? [];
    this.rows[this.row] = row;
    row[this.column++] = { ...this.pen, text };
  }

  /** At the last row, the text rolls up. */
  newLine(): void {
    this.column = 0;
    if (this.row + 1 < this.rowCount) this.row++;
    else this.rows.shift();
  }

  get runs(): Run[] {
    return this.rows.flatMap((row) => [...Array.from(row, (cell) => cell ?? { text: ' ' }), { text: '\n' }]);
  }
}

function lengthOfCode(code: number, next = 0, third = 0): number {
  if (code === 0x10) {
    if (next < 0x20) return 2 + (next >> 3);
    if (next >= 0x80 && next < 0x90) return next < 0x88 ? 6 : 7;
    return next >= 0x90 && next < 0xa0 ? 3 + (third & 31) : 2;
  }
  if (code > 0x10 && code < 0x20) return code < 0x18 ? 2 : 3;
  return 1 + Number(PARAMETERS[code - 0x80] ?? 0);
}

/** Keeps the words, their emphasis and colour, and whether they are at the top. */
export class Cea708Screen implements Screen {
  readonly #windows = new Map<number, CaptionWindow>();
  #current = 0;

  write(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      const code = bytes[at] ?? 0;
      const end = at + lengthOfCode(code, bytes[at + 1], bytes[at + 2]);
      if (end > bytes.length) return;
      const parameters = bytes.subarray(at + 1, end);
      if (code >= 0x80 && code < 0x90) this.#manageWindows(code, parameters[0] ?? 0);
      else if (code >= 0x98 && code < 0xa0) this.#define(code & 7, parameters);
      else this.#edit(code, parameters);
      at = end;
    }
  }

  get shown(): ScreenText {
    const visible = [...this.#windows.values()].filter(({ isVisible, rows }) => isVisible && rows.length);
    visible.sort((a, b) => a.top - b.top);
    const isAtTop = (visible.at(-1)?.top ?? 1) < 0.35;
    return { text: toCueText(visible.flatMap(({ runs }) => runs)), settings: isAtTop ? 'line:0' : '' };
  }

  #manageWindows(code: number, chosen: number): void {
    if (code < 0x88) this.#current = code & 7;
    if (code === 0x8f) this.#windows.clear();
    for (const [id, window] of this.#windows) {
      if (!(chosen & (1 << id))) continue;
      if (code === 0x88) window.rows = [];
      else if (code === 0x89 || code === 0x8a) window.isVisible = code === 0x89;
      else if (code === 0x8b) window.isVisible = !window.isVisible;
      else if (code === 0x8c) this.#windows.delete(id);
    }
  }

  /** A broadcast repeats a definition for those who tune in, so it leaves the text as it is. */
  #define(id: number, [flags = 0, vertical = 0, , size = 0]: Uint8Array): void {
    const window = this.#windows.get(id) ?? new CaptionWindow();
    this.#windows.set(id, window);
    this.#current = id;
    window.isVisible = Boolean(flags & 0x20);
    window.top = (vertical & 0x7f) / (vertical & 0x80 ? 100 : 75);
    window.rowCount = (size & 15) + 1;
  }

  #edit(code: number, [first = 0, second = 0]: Uint8Array): void {
    const window = this.#windows.get(this.#current);
    if (!window) return;
    const { rows, row, pen } = window;
    if (code === 0x08 && window.column) rows[row]?.splice(--window.column, 1, undefined);
    else if (code === 0x0c) Object.assign(window, { rows: [], row: 0, column: 0 });
    else if (code === 0x0d) window.newLine();
    else if (code === 0x0e) [rows[row], window.column] = [[], 0];
    else if (code === 0x10 && first & 0x60) window.type(first === 0xa0 ? '[CC]' : (EXTENDED[first] ?? '_'));
    else if (code === 0x18) window.type(String.fromCharCode((first << 8) | second));
    else if (code === 0x90) Object.assign(pen, { i: Boolean(second & 0x80), u: Boolean(second & 0x40) });
    else if (code === 0x91) pen.color = [4, 2, 0].map((shift) => ((first >> shift) & 2 ? 'ff' : '00')).join('');
    else if (code === 0x92) Object.assign(window, { row: first & 15, column: second & 63 });
    else if (code & 0x60) window.type(code === 0x7f ? '♪' : String.fromCharCode(code));
  }
}
