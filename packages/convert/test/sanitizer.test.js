// Runs native/encode and native/mux with our C checked for undefined behaviour.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { MODULES } from '../../wasm-decoder/build/catalogue.mjs';
import { linkModule } from '../../wasm-decoder/build/link.mjs';
import { findingsDuring } from '../../wasm-decoder/test/sanitizer/support.js';
import { soundTarget } from '../src/encode/sound-target';
import { WasmEncoder } from '../src/encode/wasm-encoder';
import { FORMATS } from '../src/formats';
import { Muxer } from '../src/write/muxer';

const [encode, mux] = await Promise.all(
  ['encode', 'mux'].map(async (wanted) => {
    const file = await linkModule(
      MODULES.find(({ name }) => name === wanted),
      { sanitized: true },
    );
    return WebAssembly.compile(fs.readFileSync(file));
  }),
);

const info = { tags: { title: 'Noise' }, chapters: [{ start: 0, end: 0.1, title: 'One' }], fonts: [] };
const media = { info, status: { duration: 0.3 }, feed: { live: false } };

/** A tenth of a second, whose first sample is not a number. */
const chunk = (sampleRate, channels) => ({
  sampleRate,
  channelMask: 0,
  channels: Array.from({ length: channels }, () =>
    Float32Array.from({ length: sampleRate / 10 }, (_, at) => (at ? Math.sin(at * at) : NaN)),
  ),
});

test.for([
  ['aac', 'mp4', 2],
  ['aac', 'ts', 6],
  ['opus', 'webm', 1],
  ['opus', 'ogg', 8],
  ['flac', 'flac', 3],
  ['pcm_s24le', 'wav', 2],
])('%s in %s, with %i channels, from sound whose shape changes', async ([codec, format, channels]) => {
  const target = soundTarget(codec, { codec: 'ac3', sampleRate: 48000, channels }, {});
  let [samples, bytes] = [0, 0];
  const findings = await findingsDuring(async () => {
    const encoder = await WasmEncoder.open(encode, target);
    const packets = [chunk(44100, 6), chunk(8000, 1), chunk(48000, 2), undefined].flatMap((part) =>
      encoder.encode(part),
    );
    const config = { ...target, extradata: encoder.extradata };
    const track = { info: { type: 'audio', config, language: 'de', label: '' }, first: packets[0] };
    const muxer = await Muxer.open(mux, { media, format: FORMATS[format], start: 0, end: 0.3 }, [track], {});
    for (const packet of packets) {
      muxer.write(0, { data: packet.data, time: samples / 48000, duration: packet.samples / 48000, key: true });
      samples += packet.samples;
    }
    samples -= encoder.priming;
    bytes = Buffer.concat([...muxer.finish()]).length;
  });
  expect(findings).toEqual([]);
  expect(samples).toBeGreaterThanOrEqual(14400);
  expect(samples).toBeLessThan(14400 + 1024);
  expect(bytes).toBeGreaterThan(1000);
});
