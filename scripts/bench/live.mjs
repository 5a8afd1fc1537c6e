// The delay from a frame's leaving a loopback server to its showing, for a feed that is sent in real time.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MEDIA, median, onStage, report } from '../measuring.mjs';

const SECONDS = 22;
const STALL = { at: 10, seconds: 2 };
const CAMERA = '-c:v libx264 -preset veryfast -tune zerolatency -b:v 1M -g 30 -c:a aac -muxdelay 0';

function packetsOf(file) {
  const args = ['-v', 'error', '-show_entries', 'packet=codec_type,pts_time,pos', '-of', 'json', file];
  const packets = JSON.parse(execFileSync('ffprobe', args)).packets.filter(({ pos }) => pos);
  const origin = Math.min(...packets.map((packet) => packet.pts_time));
  return packets
    .map((packet) => ({
      isVideo: packet.codec_type === 'video',
      time: packet.pts_time - origin,
      position: +packet.pos,
    }))
    .sort((a, b) => a.position - b.position);
}

async function measure(name, url) {
  const file = path.join(MEDIA, path.basename(url));
  const [bytes, packets] = [fs.readFileSync(file), packetsOf(file)];
  const sent = [];
  async function camera(_request, response) {
    const start = Date.now();
    response.write(bytes.subarray(0, packets[0].position));
    for (const [index, { isVideo, time, position }] of packets.entries()) {
      const due = time >= STALL.at ? Math.max(time, STALL.at + STALL.seconds) : time;
      await sleep(start + due * 1000 - Date.now());
      response.write(bytes.subarray(position, packets[index + 1]?.position));
      if (isVideo) sent.push({ time, at: Date.now() });
    }
    response.end();
  }

  const shown = await onStage({ '/camera': camera }, ({ page }) =>
    page.evaluate(async () => {
      const shown = [];
      const note = (_now, { mediaTime }) => {
        shown.push({ time: mediaTime, at: Date.now() });
        v.requestVideoFrameCallback(note);
      };
      v.requestVideoFrameCallback(note);
      Object.assign(v, { autoplay: true, src: '/camera' });
      await once(v, 'ended');
      return shown;
    }),
  );
  const delay = (from, to) =>
    median(
      shown
        .filter(({ time }) => time >= from && time < to)
        .map(({ time, at }) => at - sent.find((frame) => frame.time > time - 0.01).at),
    );
  report(`Live ${name}: arrival to screen`, delay(STALL.at - 4, STALL.at - 1), 'ms', 300);
  report(
    `Live ${name}: 6 s after a stall of ${STALL.seconds} s`,
    delay(STALL.at + STALL.seconds + 6, SECONDS - 1),
    'ms',
    300,
  );
}

export async function live(clip) {
  await measure('FLV', clip('live.flv', { height: 360, seconds: SECONDS }, `${CAMERA} -flvflags no_duration_filesize`));
  await measure('MPEG-TS', clip('live.ts', { height: 360, seconds: SECONDS }, CAMERA));
}
