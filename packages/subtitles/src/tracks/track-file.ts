import { readSubtitleFile } from '../formats/file';
import { CueFactory } from './cue-factory';
import type { Host } from './host';
import { warn } from './warn';

export async function readTrackFile(host: Host, bytes: Uint8Array, { src, srclang }: HTMLTrackElement) {
  const file = await readSubtitleFile(bytes, {
    claimsWebVtt: /^data:text\/vtt|^[^?#]*\.vtt(?:$|[?#])/i.test(src),
    async legacyEncoding() {
      const encoding = (await host.loadCharsets()).guessEncoding(bytes, srclang);
      warn(
        `${src.slice(0, 200)} is not Unicode`,
        `it is read as ${encoding}. If that is wrong, set srclang or save it as UTF-8.`,
      );
      return encoding;
    },
  });
  if (!file) return null;
  const factory = new CueFactory(host, file);
  return file.subtitles.map((subtitle) => factory.create(subtitle));
}
