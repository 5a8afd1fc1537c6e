import { importLazy, shortAddress } from '@anyvideo/runtime';
import type * as Charsets from '../formats/charset.lazy';
import { readSubtitleFile } from '../formats/file';
import { CueFactory } from './cue-factory';
import { warn } from './warn';

const loadCharsets = () => importLazy<typeof Charsets>(new URL('./anyvideo-charset.lazy.js', import.meta.url));

/** The cues of a `<track>` whose file is SRT or ASS; null for any other format. */
export async function readTrackFile(bytes: Uint8Array, { src, srclang }: HTMLTrackElement) {
  const file = await readSubtitleFile(bytes, {
    claimsWebVtt: /^data:text\/vtt|^[^?#]*\.vtt(?:$|[?#])/i.test(src),
    async legacyEncoding() {
      const encoding = (await loadCharsets()).guessEncoding(bytes, srclang);
      warn(
        `${shortAddress(src)} is not Unicode`,
        `it is read as ${encoding}. If that is wrong, set srclang or save it as UTF-8.`,
      );
      return encoding;
    },
  });
  if (!file) return null;
  const factory = new CueFactory(file);
  return file.subtitles.map((subtitle) => factory.create(subtitle));
}
