// What WebVTT can say of an ASS event: its words, emphasis, colour and place.

import type { Subtitle } from '../types';
import { type Run, type TextStyle, toCueText } from './cue-text';

export interface AssStyle extends TextStyle {
  /** As on a numeric keypad: 2 is bottom centre. */
  alignment: number;
  fontSize?: number;
  marginV?: number;
}

export interface Size {
  width: number;
  height: number;
}

/** The coordinates of a script that states none. */
export const DEFAULT_PLAY_RES: Size = { width: 384, height: 288 };

const PLAIN_STYLE: AssStyle = { alignment: 2 };

/** SSA counts 1-3 along the bottom, 5-7 along the top and 9-11 along the middle. */
export const fromSsaAlignment = (value: number): number => (value > 8 ? value - 5 : value > 4 ? value + 2 : value);

const OVERRIDE =
  /\\(an|a|b|i|u|p)(\d+)|\\(b|i|u)(?![a-z])|\\1?c(?![a-z])[&H]*([\da-fA-F]*)|\\(r)|\\(?:pos|move)\(([^,()]*),([^,()]*)/g;

/** Follows the override blocks, `{\...}`, of one event. SRT files borrow them too. */
export class Overrides {
  style: TextStyle;
  /** The text is the outline of a shape. */
  drawing = false;
  #alignment: number | undefined;
  #anchor: { x: number; y: number } | undefined;

  constructor(
    private readonly base = PLAIN_STYLE,
    private readonly playRes = DEFAULT_PLAY_RES,
  ) {
    this.style = { ...base };
  }

  apply(block: string): void {
    for (const [, name, digits, reset, bgr, resetAll, x, y] of block.matchAll(OVERRIDE)) {
      const value = Number(digits);
      if (name === 'an') this.#alignment ??= value;
      else if (name === 'a') this.#alignment ??= fromSsaAlignment(value);
      else if (name === 'p') this.drawing = value > 0;
      else if (name === 'b') this.style.b = value === 1 || value >= 600;
      else if (name === 'i' || name === 'u') this.style[name] = value > 0;
      else if (reset === 'b' || reset === 'i' || reset === 'u') this.style[reset] = this.base[reset];
      else if (bgr !== undefined) this.style.color = bgr ? toRgb(bgr) : undefined;
      else if (resetAll) this.style = { ...this.base };
      else if (Number.isFinite(Number(x) + Number(y))) this.#anchor ??= { x: Number(x), y: Number(y) };
    }
  }

  get alignment(): number {
    const given = this.#alignment ?? this.base.alignment;
    return given >= 1 && given <= 9 ? given : 2;
  }

  /** As WebVTT cue settings. */
  get settings(): string {
    const key = this.alignment - 1;
    const [column, row] = [key % 3, Math.floor(key / 3)];
    const settings = [['align:left', '', 'align:right'][column]];
    if (this.#anchor) {
      const percent = (value: number, whole: number) =>
        `${+Math.min(100, Math.max(0, (100 * value) / whole)).toFixed(2)}%`;
      settings.push(
        `position:${percent(this.#anchor.x, this.playRes.width)}`,
        `line:${percent(this.#anchor.y, this.playRes.height)},${['end', 'center', 'start'][row]}`,
      );
    } else settings.push(['', 'line:50%,center', 'line:0'][row]);
    return settings.filter(Boolean).join(' ');
  }
}

function toRgb(bgr: string): string {
  const hex = bgr.toLowerCase().padStart(6, '0').slice(-6);
  return hex.slice(4) + hex.slice(2, 4) + hex.slice(0, 2);
}

const ESCAPES: Record<string, string> = { N: '\n', n: ' ', h: '\u00a0', '{': '{', '}': '}' };

export function convertAssText(source: string, style?: AssStyle, playRes?: Size): Pick<Subtitle, 'text' | 'settings'> {
  const overrides = new Overrides(style, playRes);
  const runs: Run[] = [];
  source.split(/(?<!\\)\{([^{}]*)\}/).forEach((piece, index) => {
    if (index % 2) overrides.apply(piece);
    else if (!overrides.drawing) {
      runs.push({ ...overrides.style, text: piece.replace(/\\([Nnh{}])/g, (_, code) => ESCAPES[code] ?? '') });
    }
  });
  return { text: toCueText(runs), settings: overrides.settings };
}
