// Builds what dist/ holds besides the library's code: the demo's script, and the sound that keeps a Media Session open.
import fs from 'node:fs';
import path from 'node:path';
import esbuild from 'esbuild';
import { BUNDLE_OPTIONS } from './bundle.mjs';

/** Chromium gives no session to sounds of five seconds or less. */
function silentWav(seconds = 6, rate = 8000) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const chunk = (name, ...body) => Buffer.concat([Buffer.from(name), words(Buffer.concat(body).length), ...body]);
  // PCM in one channel; samples and bytes a second; one byte of eight bits a sample.
  const format = words(1 | (1 << 16), rate, rate, 1 | (8 << 16));
  return chunk('RIFF', Buffer.from('WAVE'), chunk('fmt ', format), chunk('data', Buffer.alloc(seconds * rate, 128)));
}

export async function buildExtras(outdir) {
  await esbuild.build({
    ...BUNDLE_OPTIONS,
    entryPoints: {
      demo: 'demo/src/main.ts',
      'demo-attach': 'demo/src/attach.ts',
      'demo-toolkit': 'demo/src/toolkit.ts',
    },
    format: 'esm',
    outdir,
  });
  fs.writeFileSync(path.join(outdir, 'anyvideo-silence.wav'), silentWav());
}
