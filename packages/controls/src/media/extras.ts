// Members that anyvideo's elements have beyond the standard ones. The controls offer each only where it exists.
import type { Strings } from '../strings';

export interface MediaExtras {
  /** Seconds by which subtitles or sound come later. */
  subtitleDelay?: number;
  audioDelay?: number;
  /** Shows the file's subtitles, or rejects and leaves the present ones. */
  addSubtitles?(file: File | File[]): Promise<unknown>;
}

export type DelayName = 'subtitleDelay' | 'audioDelay';

export const DELAY_STEP = 0.1;

export const delayText = (seconds: number, { locale }: Strings): string =>
  seconds.toLocaleString(locale, {
    style: 'unit',
    unit: 'second',
    signDisplay: 'exceptZero',
    maximumFractionDigits: 2,
  });
