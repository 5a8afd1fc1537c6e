// attach() on H.264 with AC-3 in Matroska, against the browser alone on the same picture with AAC in MP4.
import path from 'node:path';
import { encodeOnce, MEDIA, median, onStage, report } from '../measuring.mjs';

async function firstFrameAndSeek([src, isAttached]) {
  const video = Object.assign(document.createElement('video'), { width: 320, preload: 'auto' });
  document.body.replaceChildren(video);
  const attachment = isAttached && AnyVideo.attach(video);
  await sleep(300);
  let start = performance.now();
  video.src = src;
  await once(video, 'loadeddata');
  const firstFrame = performance.now() - start;
  await sleep(1000);
  start = performance.now();
  video.currentTime = 601;
  await once(video, 'seeked');
  const seek = performance.now() - start;
  video.removeAttribute('src');
  video.load();
  if (attachment) attachment.detach();
  return [firstFrame, seek];
}

const waits = (src, isAttached) =>
  onStage({}, async ({ page }) => {
    const turns = [];
    for (let turn = 0; turn <= 5; turn++) turns.push(await page.evaluate(firstFrameAndSeek, [src, isAttached]));
    // The first turn fills the caches.
    return [0, 1].map((index) => median(turns.slice(1).map((times) => times[index])));
  });

/** Plays at eight times the speed, so that twenty minutes of media pass in under three. */
const memory = (src) =>
  onStage({}, async ({ page, megabytes }) => {
    await page.evaluate((src) => {
      window.video = Object.assign(document.createElement('video'), { width: 320, defaultPlaybackRate: 8 });
      document.body.replaceChildren(video);
      AnyVideo.attach(video);
      video.src = src;
      return video.play();
    }, src);
    const sizes = [];
    for (const minutes of [2, 20]) {
      await page.evaluate(async (time) => {
        await Promise.race([until(() => video.currentTime >= time), once(video, 'ended')]);
        gc();
      }, 60 * minutes);
      sizes.push(await megabytes());
    }
    return sizes;
  });

/** Runs in the page. Plays to the end, and finds the tone that begins at 20 minutes in all the sound that was appended. */
async function toneOnset(src) {
  const chunks = [];
  const { addSourceBuffer } = MediaSource.prototype;
  MediaSource.prototype.addSourceBuffer = function (type) {
    const buffer = addSourceBuffer.call(this, type);
    if (type.startsWith('audio')) {
      buffer.appendBuffer = (bytes) => SourceBuffer.prototype.appendBuffer.call(buffer, bytes, chunks.push(bytes));
    }
    return buffer;
  };
  const video = Object.assign(document.createElement('video'), { defaultPlaybackRate: 16 });
  document.body.replaceChildren(video);
  AnyVideo.attach(video);
  video.src = src;
  await Promise.all([video.play(), once(video, 'ended')]);
  const sound = await new OfflineAudioContext(1, 1, 44100).decodeAudioData(await new Blob(chunks).arrayBuffer());
  return sound.getChannelData(0).findIndex((sample) => sample > 0.1) / 44100;
}

/** At 44.1 kHz no AC-3 frame lasts a whole number of Matroska's milliseconds, so rounding errors could add up. */
async function drift() {
  const tone = 'sine=r=44100:d=5,volume=4,adelay=1200000';
  const inputs = ['-f', 'lavfi', '-i', 'color=s=64x48:r=2:d=1205', '-f', 'lavfi', '-i', tone];
  const src = encodeOnce('late-tone.mkv', inputs, '-c:v libx264 -g 4 -c:a ac3 -b:a 32k');
  const onset = await onStage({}, ({ page }) => page.evaluate(toneOnset, src));
  report('AC-3, attached: the sound is off its place after 20 minutes by', 1000 * Math.abs(onset - 1200), 'ms', 20);
}

export async function attach(clip) {
  const short = clip('720p-picture.mp4', { height: 720, seconds: 10 }, '-c:v libx264 -b:v 3M -g 60 -sc_threshold 0');
  const name = path.basename(short);
  const inputs = ['-stream_loop', '-1', '-i', path.join(MEDIA, name), '-f', 'lavfi', '-i', 'sine=r=48000'];
  const mp4 = encodeOnce(`long-${name}`, inputs, '-t 1260 -c:v copy -c:a aac -ac 2 -movflags +faststart');
  const mkv = encodeOnce(`long-${name}.mkv`, inputs, '-t 1260 -c:v copy -c:a ac3 -ac 6');

  const [native, attached] = [await waits(mp4, false), await waits(mkv, true)];
  for (const [index, what] of ['first frame', 'seek'].entries()) {
    report(`720p H.264 + AAC, the browser alone: ${what}`, native[index], 'ms');
    report(`720p H.264 + AC-3, attached: ${what}, beyond that`, attached[index] - native[index], 'ms', 250);
  }
  const [early, late] = await memory(mkv);
  report('720p H.264 + AC-3, attached: memory at 2 minutes', early, 'MB');
  report('720p H.264 + AC-3, attached: growth by 20 minutes', late - early, 'MB', 30);
  await drift();
}
