// The memory of a conversion, which must not grow with the file.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../bundle.mjs';
import { encodeOnce, MEDIA, onStage, report } from '../measuring.mjs';

/** 720p H.264 and AAC in Matroska, at 10 Mb/s. */
function clipOf(megabytes) {
  const sources = '-f lavfi -i testsrc2=s=1280x720:r=25:d=2,noise=alls=20:allf=t -f lavfi -i sine=d=2'.split(' ');
  encodeOnce('remux-loop.mkv', sources, '-c:v libx264 -preset ultrafast -b:v 10M -maxrate 10M -bufsize 5M -c:a aac');
  const loop = ['-stream_loop', '-1', '-i', path.join(MEDIA, 'remux-loop.mkv')];
  return encodeOnce(`remux-${megabytes}.mkv`, loop, `-fs ${megabytes * 1e6} -c copy`);
}

/** The highest resident memory of the page's process, while the output is read and dropped. */
const inPage = (src) =>
  onStage({}, async ({ page, megabytes }) => {
    let isDone = false;
    const written = page
      .evaluate(async (src) => {
        let bytes = 0;
        for await (const chunk of AnyVideo.convert(src)) bytes += chunk.length;
        return bytes;
      }, src)
      .finally(() => {
        isDone = true;
      });
    written.catch(() => {});
    let peak = 0;
    while (!isDone) {
      peak = Math.max(peak, await megabytes());
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    return { peak, size: Math.round((await written) / 1e6) };
  });

/** The same for a process of its own that reads the file from disk. */
function inNode(src) {
  const script = `
    const { convert } = await import(process.argv[1]);
    let bytes = 0;
    for await (const chunk of convert(process.argv[2])) bytes += chunk.length;
    console.log(JSON.stringify({ peak: process.resourceUsage().maxRSS / 1000, size: Math.round(bytes / 1e6) }));`;
  const files = [pathToFileURL(path.join(root, 'dist/anyvideo.js')).href, path.join(MEDIA, path.basename(src))];
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script, ...files]));
}

async function compare(where, peakOf) {
  const [short, long] = [await peakOf(clipOf(200)), await peakOf(clipOf(2000))];
  report(`Peak ${where}, remuxing to ${short.size} MB of MP4`, short.peak, 'MB');
  report(`Peak ${where}, remuxing to ${long.size} MB of MP4`, long.peak, 'MB', Math.round(short.peak * 1.2));
}

export async function remux() {
  await compare('in Node', inNode);
  await compare('in a page', inPage);
}
