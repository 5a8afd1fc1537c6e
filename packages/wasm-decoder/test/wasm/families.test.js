import { expect, it } from 'vitest';
import { openWasmSoundDecoder } from '../../src/decode/wasm-sound-decoder';
import { decoderModuleFor, OTHER_PICTURE_FAMILIES, SOUND_FAMILIES, THREADED_FAMILIES } from '../../src/wasm/families';
import { compiled } from '../decode/wasm-support.js';

it('picks the threaded module only where there is one', () => {
  expect(decoderModuleFor('hevc', true)).toBe('hevc-threads');
  expect(decoderModuleFor('hevc', false)).toBe('hevc');
  expect(decoderModuleFor('eac3', true)).toBe('ac3');
  expect(decoderModuleFor('cinepak', true)).toBeUndefined();
  expect(decoderModuleFor('h26', false)).toBeUndefined();
});

const families = Object.entries({ ...THREADED_FAMILIES, ...OTHER_PICTURE_FAMILIES, ...SOUND_FAMILIES });

// Some of these have no encoder, and so no fixture. Opening goes the same way for pictures as for sound.
it.each(families)('the %s module has a decoder for each of its codecs', async (name, codecs) => {
  const absent = [];
  for (const codec of [...codecs.split(' '), 'cinepak'])
    await openWasmSoundDecoder(compiled(name), { codec }).catch(({ message }) => {
      if (message.includes('no such decoder')) absent.push(codec);
    });
  expect(absent).toEqual(['cinepak']);
});
