// The clips of the decoding benchmark: each codec at 1080p, as its usual encoder makes it for its usual purpose.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { FFMPEG, MEDIA } from '../measuring.mjs';

export const HEVC = '-c:v libx265 -preset fast -b:v 4M -g 60 -x265-params log-level=error';
const AV1 = '-c:v libsvtav1 -preset 9 -b:v 3M -g 60';
const TEN_BITS = '-pix_fmt yuv420p10le';

/** The seconds and settings of each. A clip has at least two groups of pictures, so that two workers can share it. */
const RECIPES = {
  h264: [4, '-c:v libx264 -preset medium -b:v 6M -g 60'],
  h264i: [2, '-c:v libx264 -preset fast -b:v 12M -g 30 -flags +ildct+ilme'],
  h264pro: [2, '-c:v libx264 -preset fast -b:v 50M -g 30 -pix_fmt yuv422p10le'],
  hevc: [4, HEVC],
  hevc10: [4, `${HEVC} ${TEN_BITS}`],
  av1: [4, AV1],
  av110: [4, `${AV1} ${TEN_BITS}`],
  vp9: [4, '-c:v libvpx-vp9 -deadline realtime -cpu-used 6 -b:v 4M -g 60'],
  mpeg2: [5, '-c:v mpeg2video -b:v 15M -bf 2 -g 15'],
  mpeg4: [5, '-c:v mpeg4 -b:v 8M -bf 2 -g 60'],
  prores: [2, '-c:v prores_aw -profile:v 2 -pix_fmt yuv422p10le'],
  dnxhr: [2, '-c:v dnxhd -profile:v dnxhr_hq -pix_fmt yuv422p'],
  mjpeg: [3, '-c:v mjpeg -q:v 3 -pix_fmt yuvj422p'],
  vvc: [2, `-c:v libvvenc -preset faster -b:v 3M -period 1 ${TEN_BITS}`],
};

export const CODECS = Object.keys(RECIPES);

function copyOf(file) {
  const name = `given-${path.basename(file)}`;
  fs.mkdirSync(MEDIA, { recursive: true });
  fs.copyFileSync(file, path.join(MEDIA, name));
  return `/clips/${encodeURIComponent(name)}`;
}

/** Gives each codec's name with the URL path of its clip. `vvc` is a file for an ffmpeg that cannot encode VVC. */
export function makeClips(clip, { codecs = CODECS, vvc }) {
  const encoders = execFileSync(FFMPEG, ['-v', 'error', '-encoders'], { encoding: 'utf8' }).split(/\s+/);
  return codecs.flatMap((name) => {
    const [seconds, settings] = RECIPES[name];
    const encoder = settings.split(' ')[1];
    if (encoders.includes(encoder)) return [[name, clip(`decoding-${name}.mkv`, { height: 1080, seconds }, settings)]];
    if (name === 'vvc' && vvc) return [[name, copyOf(vvc)]];
    console.log(`Skipping ${name}: ${FFMPEG} has no ${encoder}${name === 'vvc' ? ', and --vvc names no file' : ''}.`);
    return [];
  });
}
