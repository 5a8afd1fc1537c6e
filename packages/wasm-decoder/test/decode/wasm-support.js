// Feeds the WebAssembly decoders in Node, with the packets of the fixtures in media/codecs.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ByteStore } from '../../src/bytes/byte-store';
import { BlobTransport } from '../../src/bytes/transport';
import { openMediaFile } from '../../src/file/open-media-file';
import { decoderModuleFor } from '../../src/wasm/families';

const root = path.join(import.meta.dirname, '../../../..');
export const fixture = (name) => fs.readFileSync(path.join(root, 'test/fixtures/media/codecs', name));

/** What native ffmpeg makes of each fixture, by its name. */
export const REFERENCE = JSON.parse(fixture('hashes.json'));
export const fixturesWith = (key) => Object.keys(REFERENCE).filter((name) => REFERENCE[name][key]);

const modules = {};

export function compiled(name) {
  modules[name] ??= new WebAssembly.Module(fs.readFileSync(path.join(root, `dist/anyvideo-${name}.wasm`)));
  return modules[name];
}

/** Puts another build of a module in the place of the one in dist. */
export function useModule(name, module) {
  modules[name] = module;
}

export const moduleFor = ({ codec }, threaded = false, type) => compiled(decoderModuleFor(codec, threaded, type));

export const openFixture = (name) =>
  openMediaFile(async (module) => compiled(module), new ByteStore(new BlobTransport(new Blob([fixture(name)]))), false);

/** The first track of that type, with all its `packets`. */
export async function readTrack(name, type) {
  const { info, firstReader } = await openFixture(name);
  const track = info.tracks.find((candidate) => candidate.type === type);
  firstReader.packets.select([track]);
  const packets = [];
  for (let next = await firstReader.packets.read(); next; next = await firstReader.packets.read())
    packets.push(next.take());
  return { ...track, packets };
}

export const decodeAll = (decoder, packets) => [
  ...packets.flatMap((packet) => decoder.decode(packet)),
  ...decoder.drain(),
];

/** As ffmpeg's framemd5: the rows of each plane, without padding. */
export function hashPicture({ width, height, pixels }) {
  const hash = createHash('md5');
  pixels.planes.forEach(({ data, stride }, plane) => {
    const [shiftX, shiftY] = plane === 1 || plane === 2 ? [pixels.chromaShiftX, pixels.chromaShiftY] : [0, 0];
    const rowBytes = -(-width >> shiftX) * Math.ceil(pixels.bitDepth / 8);
    for (let y = 0; y < -(-height >> shiftY); y++) hash.update(data.subarray(y * stride, y * stride + rowBytes));
  });
  return hash.digest('hex');
}
