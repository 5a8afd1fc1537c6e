// Writes a file in another format, or a stretch of it.
import fs from 'node:fs';
import path from 'node:path';
import {
  fileArguments,
  loadLibrary,
  numberOption,
  OUTPUT_OPTIONS,
  progressBar,
  refuseToOverwrite,
  stemOf,
} from '../shell.mjs';

const [TEXT, FLAG] = [{ type: 'string' }, { type: 'boolean' }];
export const options = {
  ...OUTPUT_OPTIONS,
  format: TEXT,
  start: TEXT,
  end: TEXT,
  'no-video': FLAG,
  'no-audio': FLAG,
  'audio-codec': TEXT,
  'audio-track': TEXT,
  channels: TEXT,
};

/** The formats whose files go by another extension too. */
const FORMATS = { m4v: 'mp4', m4b: 'm4a', mka: 'mkv', m2ts: 'ts', oga: 'ogg', opus: 'ogg' };

export async function run(positionals, values) {
  const [input, output = values.output ?? `${stemOf(input)}.${values.format ?? 'mp4'}`] = fileArguments(positionals, 2);
  const extension = path.extname(output).slice(1).toLowerCase();
  refuseToOverwrite(output, values);
  const audio = {
    codec: values['audio-codec'],
    track: numberOption(values, 'audio-track', { whole: true }),
    channels: numberOption(values, 'channels', { whole: true, least: 1 }),
  };
  const interrupted = new AbortController();
  process.once('SIGINT', () => interrupted.abort(new Error('Interrupted')));
  const patches = [];
  const bytes = (await loadLibrary()).convert(input, {
    format: values.format ?? FORMATS[extension] ?? (extension || 'mp4'),
    start: numberOption(values, 'start'),
    end: numberOption(values, 'end'),
    video: values['no-video'] ? false : undefined,
    audio: values['no-audio'] ? false : Object.values(audio).some((value) => value !== undefined) ? audio : undefined,
    onProgress: progressBar('Converting'),
    onPatch: (patch) => patches.push(patch),
    signal: interrupted.signal,
  });

  // The output gets its name only when it is whole, so a failure costs neither an old file nor the input itself.
  const partial = `${output}.${process.pid}.partial`;
  const file = await fs.promises.open(partial, 'wx');
  try {
    await file.writeFile(bytes);
    for (const { data, position } of patches) await file.write(data, 0, data.length, position);
    await file.close();
    fs.renameSync(partial, output);
  } finally {
    await file.close();
    fs.rmSync(partial, { force: true });
  }
  console.log(output);
}
