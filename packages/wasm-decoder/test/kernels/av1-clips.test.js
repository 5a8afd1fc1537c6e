// One thread filters a frame while it decodes it, and several filter it afterwards, so both ways are held to dav1d.
import { describe, expect, test } from 'vitest';
import HASHES from '../../../../test/fixtures/media/av1-tools/hashes.json';
import { openWasmPictureDecoder } from '../../src/decode/wasm-picture-decoder';
import { startThread } from '../decode/thread-support.js';
import { decodeAll, hashPicture, moduleFor, readTrack } from '../decode/wasm-support.js';

describe.each([0, 3])('with %i thread workers', (workers) => {
  test.each(Object.keys(HASHES))('the pictures of %s are those of native ffmpeg', async (name) => {
    const { config, packets } = await readTrack(`../av1-tools/${name}`, 'video');
    const threads = Array.from({ length: workers }, startThread);
    const decoder = await openWasmPictureDecoder(moduleFor(config, workers > 0), config, { threads });
    expect(decodeAll(decoder, packets).map(hashPicture)).toEqual(HASHES[name]);
    decoder.close();
  });
});
