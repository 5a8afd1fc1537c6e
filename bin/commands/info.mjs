// Prints a file's container, tracks, chapters and tags.
import { fileArguments, loadLibrary } from '../shell.mjs';

export const options = { json: { type: 'boolean' } };

/** A file's text must not reach the terminal as control codes. */
const plain = (text) => String(text).replace(/[\p{Cc}\p{Bidi_C}]/gu, ' ');
const seconds = (time) => (Number.isFinite(time) ? `${time.toFixed(2)} s` : 'unknown');

function describe({ id, type, config, language, label, isDefault, ...video }) {
  const details = {
    video: [`${video.displayWidth}x${video.displayHeight}`, video.frameRate && `${+video.frameRate.toFixed(3)} fps`],
    audio: [`${config.sampleRate} Hz`, `${config.channels} channel${config.channels === 1 ? '' : 's'}`],
  };
  const parts = [config.codec, ...(details[type] ?? []), language, label && `"${label}"`, isDefault && 'default'];
  return `Track ${id}, ${type}: ${parts.filter(Boolean).join(', ')}`;
}

export async function run(positionals, { json }) {
  const [input] = fileArguments(positionals, 1);
  const media = await (await loadLibrary()).openMedia(input);
  const { info } = media;
  media.close();
  if (json) {
    const withoutBytes = (_key, value) => (ArrayBuffer.isView(value) ? undefined : value);
    return console.log(JSON.stringify(info, withoutBytes, 2));
  }
  const lines = [
    `Container: ${info.container}`,
    `Duration: ${seconds(info.duration)}${info.isIncomplete ? ', but the file is incomplete' : ''}`,
    ...info.tracks.map(describe),
    ...info.chapters.map(({ start, title }) => `Chapter at ${seconds(start)}: ${title}`),
    ...Object.entries(info.tags).map(([name, value]) => `Tag ${name}: ${value}`),
  ];
  console.log(lines.map(plain).join('\n'));
}
