import { expect, test } from 'vitest';
import HASHES from '../../../../test/fixtures/media/coding-tools/hashes.json';
import VVC_HASHES from '../../../../test/fixtures/media/vvc-tools/hashes.json';
import { openWasmPictureDecoder } from '../../src/decode/wasm-picture-decoder';
import { decodeAll, hashPicture, moduleFor, readTrack } from '../decode/wasm-support.js';

const clipsIn = (folder, hashes) => Object.entries(hashes).map(([name, pictures]) => [`${folder}/${name}`, pictures]);
const CLIPS = [...clipsIn('coding-tools', HASHES), ...clipsIn('vvc-tools', VVC_HASHES)];

test.each(CLIPS)('the pictures of %s are those of native ffmpeg', async (name, hashes) => {
  const { config, packets } = await readTrack(`../${name}`, 'video');
  const decoder = await openWasmPictureDecoder(moduleFor(config), config);
  expect(decodeAll(decoder, packets).map(hashPicture)).toEqual(hashes);
});
