import { expect, test } from 'vitest';
import { openWasmPictureDecoder } from '../../src/decode/wasm-picture-decoder';
import { openWasmSoundDecoder } from '../../src/decode/wasm-sound-decoder';
import { decodeAll, hashPicture, moduleFor, REFERENCE, readTrack } from './wasm-support.js';

const memoryOf = (picture) => picture.pixels.planes[0].data.buffer;
const times = (count, make) => Promise.all(Array.from({ length: count }, make));

async function crowd(name, count, group = name) {
  const { config, packets } = await readTrack(name, 'video');
  const open = () => openWasmPictureDecoder(moduleFor(config), config, { group });
  return { decoders: await times(count, open), open, packets };
}

test('twenty decoders that take turns in four instances each give the right pictures', async () => {
  const { decoders, packets } = await crowd('h264.mkv', 20);
  const outputs = decoders.map(() => []);
  for (const packet of packets)
    for (const [i, decoder] of decoders.entries()) outputs[i].push(...decoder.decode(packet));
  for (const [i, decoder] of decoders.entries()) outputs[i].push(...decoder.drain());
  expect(new Set(outputs.map(([first]) => memoryOf(first))).size).toBe(4);
  for (const pictures of outputs) expect(pictures.map(hashPicture)).toEqual(REFERENCE['h264.mkv'].video.frames);
});

test('sound is the same from a shared instance', async () => {
  const name = Object.keys(REFERENCE).find((name) => name.includes('ac3'));
  const { config, packets } = await readTrack(name, 'audio');
  const decoders = await times(6, () => openWasmSoundDecoder(moduleFor(config), config, 'sound'));
  const outputs = decoders.map(() => []);
  for (const packet of packets.slice(0, 4))
    for (const [i, decoder] of decoders.entries()) outputs[i].push(...decoder.decode(packet));
  expect(outputs[0]).toHaveLength(4);
  for (const chunks of outputs) expect(chunks).toEqual(outputs[3]);
});

test('a trap ends the decoders of its instance as crashed, and no others', async () => {
  const { decoders, packets } = await crowd('raw-uyvy.mov', 8);
  new Uint8Array(memoryOf(decoders[0].decode(packets[0])[0])).fill(255);
  const outcomes = decoders.map((decoder) => {
    try {
      return decoder.decode(packets[1]).length;
    } catch ({ code }) {
      return code;
    }
  });
  expect(outcomes).toEqual(['crashed', 1, 1, 1, 'crashed', 1, 1, 1]);
});

test('no decoder joins an instance that another has left', async () => {
  const { decoders, open, packets } = await crowd('raw-uyvy.mov', 8, 'leaving');
  for (const decoder of decoders.slice(0, 4)) decoder.close();
  const pictures = [...decoders.slice(4), await open()].map((decoder) => decoder.decode(packets[0])[0]);
  expect(new Set(pictures.map(memoryOf)).size).toBe(5);
});

test("a decoder is not blamed for its neighbour's errors", async () => {
  const { config, packets } = await readTrack('h264.mkv', 'video');
  const open = (size) => openWasmPictureDecoder(moduleFor(config), { ...config, ...size }, { group: 'blame' });
  const [first] = await times(4, () => open());
  await expect(open({ width: 9000, height: 9000 })).rejects.toMatchObject({ code: 'limit-exceeded' });
  expect(decodeAll(first, packets).map(hashPicture)).toEqual(REFERENCE['h264.mkv'].video.frames);
});
