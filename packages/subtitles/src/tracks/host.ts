// What the lazy module is handed, since it shares no state with the main bundle.
import { parseCueSettings, parseWebVtt } from '@anyvideo/core';
import { importLazy } from '@anyvideo/runtime';
import { decoderHost } from '../decode/host';
import type { guessEncoding } from '../formats/guess-encoding';

export const host = {
  ...decoderHost,
  parseWebVtt,
  parseCueSettings,
  loadCharsets: () =>
    importLazy<{ guessEncoding: typeof guessEncoding }>(new URL('./anyvideo-charset.lazy.js', import.meta.url)),
};

export type Host = typeof host;
