// Serves the show of the fixtures (red, green and blue for 4 s each, in HEVC and AC-3) as an adaptive stream.
import fs from 'node:fs';
import path from 'node:path';
import { FIXTURES } from './browser.js';

export const showFile = (name) => fs.readFileSync(path.join(FIXTURES, 'streams/show', name));

/** A `free` box. The show's segments are too small to measure a link by. */
const PADDING = Buffer.alloc(2 ** 21);
PADDING.writeUInt32BE(PADDING.length);
PADDING.write('free', 4);

/**
 * `files` that make a player start on the low rendition, since the high one claims more than the 1 Mbit/s that it
 * assumes, and then let it learn better. The page must have no `navigator.connection` to ask instead.
 */
export function climbing(name) {
  if (name.startsWith('main.')) return `${showFile(name)}`.replace('100000', '1100000');
  if (/^low-\d/.test(name)) return Buffer.concat([showFile(name), PADDING]);
}

export const withoutConnectionInfo = () => delete Navigator.prototype.connection;

/**
 * `serve(files)` gives the path of a new folder, and the log of its requests. `files(name, request)` may return the
 * body, or `{ status, headers, body }`. Otherwise the answer is the show's file of that name, in whichever subfolder.
 */
export function streamServer() {
  const folders = [];

  async function route(request, response, url) {
    const [, , number, ...parts] = url.pathname.split('/');
    const { files, requests } = folders[number];
    const name = parts.join('/');
    requests.push(name);
    const given = (await files(name, request)) ?? showFile(parts.at(-1));
    const {
      status = 200,
      headers,
      body,
    } = typeof given === 'string' || Buffer.isBuffer(given) ? { body: given } : given;
    // An answer that comes at once is taken for the cache's, and left out of the bandwidth estimate.
    setTimeout(
      () => response.writeHead(status, { 'content-length': Buffer.byteLength(body ?? ''), ...headers }).end(body),
      10,
    );
  }

  return {
    routes: { '/streams/': route },
    serve(files = () => {}) {
      const requests = [];
      return { folder: `/streams/${folders.push({ files, requests }) - 1}`, requests };
    },
  };
}

/** Runs in the page. Plays a `climbing` stream in the page's element, with a seek, to its end. */
export async function climbThrough(src) {
  const video = document.querySelector('any-video');
  const next = (type) =>
    new Promise((resolve, reject) => {
      video.addEventListener(type, resolve, { once: true });
      video.addEventListener('error', () => reject(new Error(video.error.message)));
    });
  Object.assign(video, { muted: true, preload: 'metadata', src });
  await next('loadeddata');
  const firstWidth = video.videoWidth;
  video.currentTime = 11;
  await next('seeked');
  const sought = video.currentTime;
  await Promise.all([next('ended'), video.play()]);
  const codecs = video.mediaInfo.tracks.map(({ codec }) => codec).sort();
  return { firstWidth, sought, lastWidth: video.videoWidth, end: Math.round(video.currentTime), codecs };
}

export const CLIMBED = { firstWidth: 128, sought: 11, lastWidth: 256, end: 12, codecs: ['ac3', 'hevc'] };
