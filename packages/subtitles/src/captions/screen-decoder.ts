import type { SubtitleDecoder } from '../decode/types';
import type { Subtitle } from '../types';

export type ScreenText = Pick<Subtitle, 'text' | 'settings'>;

/** A format that sends commands to a screen, and not cues. */
export interface Screen {
  write(bytes: Uint8Array): void;
  readonly shown: ScreenText;
}

/** Gives a subtitle whenever a packet changes what the screen shows. */
export function screenDecoder(create: () => Screen): SubtitleDecoder {
  let screen = create();
  let last: ScreenText | undefined;
  return {
    replaces: true,
    async reset() {
      [screen, last] = [create(), undefined];
    },
    async decode({ data, time }) {
      screen.write(data);
      const { shown } = screen;
      if (shown.text === last?.text && shown.settings === last.settings) return null;
      last = shown;
      return { start: time, end: Infinity, ...shown };
    },
    close() {},
  };
}
