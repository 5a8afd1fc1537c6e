// npm run bench -- FOOTAGE [--only attach|decoding|playback|live|toolkit]
//   --codecs A,B  of the decoding part, only these
//   --vvc FILE    the VVC clip, where ffmpeg has no libvvenc
//   --core        also times @ffmpeg/core's decoders
// FOOTAGE is any video of five seconds or more. It needs $FFMPEG, or ffmpeg on the PATH, with libx264 and libx265.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import { parseArgs } from 'node:util';
import { encodeOnce, FFMPEG } from '../measuring.mjs';
import { attach } from './attach.mjs';
import { decoding } from './decoding.mjs';
import { CODECS } from './decoding-clips.mjs';
import { live } from './live.mjs';
import { playback } from './playback.mjs';
import { toolkit } from './toolkit.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, codecs: { type: 'string' }, vvc: { type: 'string' }, core: { type: 'boolean' } },
});
const [footage] = positionals;
if (!footage || !fs.existsSync(footage)) {
  console.error('Usage: npm run bench -- FOOTAGE\nGive it camera footage: synthetic patterns flatter a decoder.');
  process.exit(2);
}

const codecs = values.codecs?.split(',');
const unknown = codecs?.find((name) => !CODECS.includes(name));
if (unknown !== undefined) {
  console.error(`There is no clip "${unknown}", only ${CODECS.join(', ')}.`);
  process.exit(2);
}

const { size, mtimeMs } = fs.statSync(footage);
const id = createHash('sha1')
  .update(`${fs.realpathSync(footage)} ${size} ${mtimeMs} ${FFMPEG}`)
  .digest('hex')
  .slice(0, 8);

/** The footage at 30 frames a second, repeated to the length, with a tone if `settings` name an audio codec. */
function clip(name, { height, seconds = 5 }, settings) {
  const inputs = ['-stream_loop', '-1', '-i', footage, '-f', 'lavfi', '-i', 'sine=r=48000'];
  const picture = `-map 0:v:0 -vf scale=${(height * 16) / 9}:${height},format=yuv420p,settb=1/30,setpts=N -r 30`;
  const sound = settings.includes('-c:a') ? ' -map 1' : '';
  return encodeOnce(`${id}-${name}`, inputs, `${picture}${sound} -t ${seconds} ${settings}`);
}

console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores`);
for (const [name, part] of Object.entries({ decoding, playback, live, attach, toolkit })) {
  if (!values.only || values.only === name) await part(clip, { ...values, codecs });
}
