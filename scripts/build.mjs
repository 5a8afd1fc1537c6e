// Builds dist/.
//   --js          only the scripts
//   --only A,B    of the WebAssembly modules, only these
//   --named       keep function names in the modules, for profiles and stack traces
import path from 'node:path';
import { parseArgs } from 'node:util';
import { buildExtras } from './build-extras.mjs';
import { bundleProduct, root } from './bundle.mjs';
import { copyFfmpegCore } from './ffmpeg-cli-assets.mjs';
import { copySubtitleAssets } from './subtitle-assets.mjs';

const { js, only, named } = parseArgs({
  options: { js: { type: 'boolean' }, only: { type: 'string' }, named: { type: 'boolean' } },
}).values;

const dist = path.join(root, 'dist');
await bundleProduct(dist);
copySubtitleAssets(dist);
copyFfmpegCore(dist);
await buildExtras(dist);
if (!js) {
  const { buildWasm } = await import('../packages/wasm-decoder/build/index.mjs');
  await buildWasm(dist, { only: only?.split(','), named }).catch((error) => {
    console.error(error.message);
    process.exit(1);
  });
}
