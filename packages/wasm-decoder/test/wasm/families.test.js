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

it('finds a rare codec by its first letter, given the type', () => {
  expect(decoderModuleFor('cinepak', false, 'video')).toBe('rare-video-c');
  expect(decoderModuleFor('ffv1', true, 'video')).toBe('rare-video-f-threads');
  expect(decoderModuleFor('8svx_fib', true, 'audio')).toBe('rare-audio-a');
  expect(decoderModuleFor('hevc', false, 'video')).toBe('hevc');
  expect(decoderModuleFor('unknown', false, 'video')).toBeUndefined();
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
