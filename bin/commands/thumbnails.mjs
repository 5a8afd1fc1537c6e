// Writes pictures from evenly spaced times as PNG files, and prints their paths.
import fs from 'node:fs';
import path from 'node:path';
import { encodePng } from '../png.mjs';
import {
  fileArguments,
  loadLibrary,
  numberOption,
  OUTPUT_OPTIONS,
  progressBar,
  refuseToOverwrite,
  stemOf,
} from '../shell.mjs';

const TEXT = { type: 'string' };
export const options = { ...OUTPUT_OPTIONS, count: TEXT, width: TEXT, height: TEXT };

export async function run(positionals, values) {
  const [input, folder = values.output ?? '.'] = fileArguments(positionals, 2);
  const [count = 10, width, height] = ['count', 'width', 'height'].map((name) =>
    numberOption(values, name, { whole: true, least: 1 }),
  );
  const number = (index) => String(index + 1).padStart(String(count).length, '0');
  const files = Array.from({ length: count }, (_, index) => path.join(folder, `${stemOf(input)}-${number(index)}.png`));
  for (const file of files) refuseToOverwrite(file, values);

  const media = await (await loadLibrary()).openMedia(input);
  try {
    const { duration } = media.info;
    if (duration === Infinity) throw new Error('The duration is unknown, so no times can be spread over it');
    const frames = media.framesAt(files.map((_, index) => ((index + 0.5) * duration) / count));
    const report = progressBar('Thumbnails');
    fs.mkdirSync(folder, { recursive: true });
    let written = 0;
    for await (const frame of frames) {
      const image = await frame.toImageData(width || height ? { width, height } : { width: 320 });
      frame.close();
      fs.writeFileSync(files[written++], encodePng(image));
      report(written / count);
    }
  } finally {
    media.close();
  }
  console.log(files.join('\n'));
}
