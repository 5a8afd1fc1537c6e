import { importLazy } from '@anyvideo/runtime';
import type * as Subtitles from './subtitles.lazy';

export const load = () => importLazy<typeof Subtitles>(new URL('./anyvideo-subtitles.lazy.js', import.meta.url));
