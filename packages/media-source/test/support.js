import fs from 'node:fs';
import path from 'node:path';
import { FrameStore } from '../src/buffers/frame-store';

const FOLDER = path.join(import.meta.dirname, '../../../test/fixtures/media/streams');
const FORMATS = { mp4: 'mp4', m4s: 'mp4', webm: 'webm', mkv: 'webm', ts: 'mpegts', mp3: 'mp3', aac: 'aac' };

export const load = (name) => new Uint8Array(fs.readFileSync(path.join(FOLDER, name)));
export const formatOf = (name) => FORMATS[name.split('.').pop()];
export const FFPROBE = JSON.parse(fs.readFileSync(path.join(FOLDER, 'ffprobe.json'), 'utf8'));
export const STREAMS = Object.keys(FFPROBE);

export const append = (store, bytes, window = [0, Infinity]) =>
  store.run({ type: 'append', bytes: bytes.slice(), window, evict: [] });

/** A store with the whole of `bytes`, appended in pieces that end at `cuts`, and then ended. */
export function storeOf(format, bytes, { cuts = [], mode, offset } = {}) {
  const store = new FrameStore(format);
  if (mode) store.run({ type: 'mode', mode });
  if (offset) store.run({ type: 'offset', offset });
  let from = 0;
  for (const to of [...cuts, bytes.length]) {
    const state = append(store, bytes.subarray(from, to));
    if (state.error) return { store, state };
    from = to;
  }
  return { store, state: store.run({ type: 'ended', isEnded: true }) };
}

export const framesOf = (track) => track.groups.flatMap((group) => group.frames);
export const rounded = (ranges) => ranges.map((range) => range.map((time) => Number(time.toFixed(3))));

/** A copy of `bytes` with `replacement` written `shift` bytes after the first `text`. */
export function patched(bytes, text, replacement, shift = 0) {
  const copy = Buffer.from(bytes);
  const at = copy.indexOf(text, 0, 'latin1');
  if (at < 0) throw new Error(`The stream has no "${text}".`);
  copy.write(replacement, at + shift, 'latin1');
  return new Uint8Array(copy);
}
