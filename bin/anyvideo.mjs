#!/usr/bin/env node
import fs from 'node:fs';
import { parseArgs } from 'node:util';

const USAGE = `Usage: anyvideo [FILE] [--port PORT] [--no-open]
       anyvideo info FILE [--json]
       anyvideo thumbnails FILE [FOLDER] [--count N] [--width PIXELS] [--height PIXELS] [--force]
       anyvideo convert FILE [OUTPUT] [--format NAME] [--start SECONDS] [--end SECONDS] [--no-video] [--no-audio]
                        [--audio-codec NAME] [--audio-track ID] [--channels N] [--force]

The first form plays FILE in your browser, from a server that only this machine can reach. Ctrl+C ends it.
For the others FILE may also be a URL, and -o or --output may name the output.`;

const COMMANDS = ['info', 'thumbnails', 'convert'];

async function main(args) {
  // A file that happens to be called "info" still plays.
  const isCommand = COMMANDS.includes(args[0]) && (args.slice(1).length > 0 || !fs.existsSync(args[0]));
  const command = await import(`./commands/${isCommand ? args.shift() : 'play'}.mjs`);
  const options = { ...command.options, help: { type: 'boolean', short: 'h' } };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (values.help) return console.log(USAGE);
  if (!fs.existsSync(new URL('../dist/anyvideo.js', import.meta.url))) throw new Error('Run `npm run build` first');
  await command.run(positionals, values);
}

main(process.argv.slice(2)).catch((error) => {
  // What is wrong with a file is not helped by the usage.
  console.error(`anyvideo: ${error.message}${error.name === 'AnyVideoError' ? '' : `\n\n${USAGE}`}`);
  process.exitCode = 1;
});
