import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { rareDecoders } from '../../build/rare.mjs';
import { openDecoder } from './support.js';

test('the manual lists what the modules are built from', () => {
  const script = path.join(import.meta.dirname, '../../../../scripts/list-formats.mjs');
  const { status, stderr } = spawnSync(process.execPath, [script, '--check'], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, '']);
});

// Most have no encoder, and so no fixture. Without a configuration many refuse to open, but none may be absent or crash.
test('every rare decoder is in the module where it is looked for', async () => {
  const decoders = await rareDecoders();
  const absent = [];
  for (const { codec, type } of [...decoders, { codec: 'evc', type: 'video' }])
    await openDecoder(type, { codec, width: 64, height: 64, sampleRate: 8000, channels: 1 }).catch(
      ({ code, message }) => {
        if (code === 'crashed' || /no such decoder|is not supported by this build/.test(message)) absent.push(codec);
      },
    );
  expect(decoders.length).toBeGreaterThan(300);
  expect(absent).toEqual(['evc']);
});
