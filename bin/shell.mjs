// What the commands share: their arguments, their output and the progress bar.
import fs from 'node:fs';
import path from 'node:path';

export const loadLibrary = () => import('../dist/anyvideo.js');

export const OUTPUT_OPTIONS = { output: { type: 'string', short: 'o' }, force: { type: 'boolean' } };

/** The input, and what follows it. */
export function fileArguments(positionals, most) {
  if (!positionals.length) throw new Error('Name a file');
  if (positionals.length > most) throw new Error(`${positionals[most]} is one argument too many`);
  return positionals;
}

export function numberOption(values, name, { whole = false, least = 0 } = {}) {
  const text = values[name];
  if (text === undefined) return;
  const number = text.trim() ? Number(text) : NaN;
  if (!(number >= least && (whole ? Number.isInteger(number) : Number.isFinite(number))))
    throw new Error(`--${name} takes a ${whole ? 'whole ' : ''}number from ${least} up, not "${text}"`);
  return number;
}

/** The name of a file or URL, without its folder and extension. */
export const stemOf = (input) =>
  path.parse(/^\w\w+:\/\//.test(input) ? new URL(input).pathname : input).name || 'media';

export function refuseToOverwrite(file, { force }) {
  if (!force && fs.existsSync(file)) throw new Error(`${file} exists. Give --force to overwrite it`);
}

/** A terminal gets a bar that is redrawn in place, and a log one line for each tenth. */
export function progressBar(label, stream = process.stderr) {
  const steps = stream.isTTY ? 100 : 10;
  let shown = -1;
  return (fraction) => {
    const step = Math.floor(fraction * steps);
    if (step === shown) return;
    shown = step;
    const line = `${label} [${'#'.repeat(Math.floor(30 * fraction)).padEnd(30)}] ${Math.floor(100 * fraction)}%`;
    stream.write(stream.isTTY ? `\r${line}${fraction < 1 ? '' : '\n'}` : `${line}\n`);
  };
}
