import { expect, test } from 'vitest';
import HASHES from '../../../../test/fixtures/media/intra/hashes.json';
import { openWasmPictureDecoder } from '../../src/decode/wasm-picture-decoder';
import { decodeAll, hashPicture, moduleFor, readTrack } from '../decode/wasm-support.js';

test.each(Object.keys(HASHES))('the pictures of %s are those of native ffmpeg', async (name) => {
  const { config, packets } = await readTrack(`../intra/${name}`, 'video');
  const decoder = await openWasmPictureDecoder(moduleFor(config), config);
  expect(decodeAll(decoder, packets).map(hashPicture)).toEqual(HASHES[name]);
});
