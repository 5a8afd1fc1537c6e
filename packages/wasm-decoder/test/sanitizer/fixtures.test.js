// Demuxes and decodes every fixture on the sanitized modules: whole, damaged, and on threads.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PacketDecoder } from '../../../subtitles/src/decode/packet-decoder';
import { buildSanitized } from '../../build/index.mjs';
import { openWasmPictureDecoder } from '../../src/decode/wasm-picture-decoder';
import { openWasmSoundDecoder } from '../../src/decode/wasm-sound-decoder';
import { decoderModuleFor } from '../../src/wasm/families';
import { instantiate } from '../../src/wasm/instantiate';
import { startThread } from '../decode/thread-support.js';
import { compiled, decodeAll, moduleFor, openFixture, readTrack, useModule } from '../decode/wasm-support.js';
import { findingsDuring } from './support.js';

const MEDIA = path.join(import.meta.dirname, '../../../../test/fixtures/media');
const FILES = fs.readdirSync(MEDIA, { recursive: true }).filter((name) => fs.statSync(path.join(MEDIA, name)).isFile());
const THREADS = 2;
/** Later packets run the same code as the first, and the checks make decoding slow. */
const MAX_PACKETS = 30;

for (const [name, file] of Object.entries(await buildSanitized()))
  useModule(name, new WebAssembly.Module(fs.readFileSync(file)));

/** Many fixtures are meant to be refused, and other tests say which. Only a crash is an error here. */
function allowRefusal(error) {
  if (error.name !== 'AnyVideoError' || error.code === 'crashed') throw error;
}

function damage(packets) {
  const changes = fc.sample(fc.tuple(fc.nat(), fc.nat(255)), { seed: 1, numRuns: packets.length, unbiased: true });
  return packets.map((packet, index) => {
    const [at, byte] = changes[index];
    return { ...packet, data: packet.data.length ? packet.data.with(at % packet.data.length, byte) : packet.data };
  });
}

/** The kinds of run that gave output, so that the last test can tell if `allowRefusal` has hidden a whole kind. */
const decoded = new Set();

async function exercise(kind, opening, packets) {
  const decoder = await opening;
  try {
    for (const input of [packets, damage(packets)]) {
      const outputs = decodeAll(decoder, input);
      if (outputs.length) decoded.add(kind);
      for (const output of outputs) output.release?.();
    }
  } finally {
    decoder.close();
  }
}

async function openSubtitleDecoder(config) {
  const decoder = new PacketDecoder(await instantiate(compiled('subtitles')), config);
  return { decode: (packet) => [decoder.decode(packet) ?? []].flat(), drain: () => [], close() {} };
}

async function decodeTrack({ type, config, hasAlpha, packets: all }, onThreads) {
  const packets = all.slice(0, MAX_PACKETS);
  if (type === 'subtitle') return exercise(type, openSubtitleDecoder(config), packets);
  if (!decoderModuleFor(config.codec, false, type)) return;
  const [plain, threaded] = [false, true].map((shared) => moduleFor(config, shared, type));
  if (type === 'audio') return exercise(type, openWasmSoundDecoder(plain, config), packets);
  await exercise(type, openWasmPictureDecoder(plain, config, { hasAlpha }), packets);
  if (!onThreads || hasAlpha || threaded === plain) return;
  const options = { threads: Array.from({ length: THREADS }, startThread), spareContexts: 1 };
  await exercise('threaded video', openWasmPictureDecoder(threaded, config, options), packets);
}

async function decodeFile(name) {
  const { info } = await openFixture(name);
  // Starting threads takes far longer than decoding one of these many tiny files.
  const onThreads = !name.includes('every-format');
  for (const type of new Set(info.tracks.map((track) => track.type)))
    await readTrack(name, type)
      .then((track) => decodeTrack(track, onThreads))
      .catch(allowRefusal);
}

test.each(FILES)('%s meets no undefined behaviour', async (name) => {
  expect(await findingsDuring(() => decodeFile(`../${name}`).catch(allowRefusal))).toEqual([]);
});

test('the fixtures reached every kind of decoder', () => {
  expect([...decoded].sort()).toEqual(['audio', 'subtitle', 'threaded video', 'video']);
});
