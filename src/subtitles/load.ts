import { importLazy } from '@anyvideo/wasm-decoder';
import type * as Subtitles from './subtitles.lazy';

export const load = () => importLazy<typeof Subtitles>(new URL('./anyvideo-subtitles.lazy.js', import.meta.url));
