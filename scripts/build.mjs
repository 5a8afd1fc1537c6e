// Builds dist/.
//   --js          only the scripts
//   --only A,B    of the WebAssembly modules, only these
//   --packages    also what only the npm packages need: entries for bundlers, types and notices
//   --named       keep function names in the modules, for profiles and stack traces
import path from 'node:path';
import { parseArgs } from 'node:util';
import { buildExtras } from './build-extras.mjs';
import { bundleProduct, root } from './bundle.mjs';
import { copyFfmpegCore } from './ffmpeg-cli-assets.mjs';
import { copySubtitleAssets } from './subtitle-assets.mjs';

const { js, only, named, packages } = parseArgs({
  options: {
    js: { type: 'boolean' },
    only: { type: 'string' },
    named: { type: 'boolean' },
    packages: { type: 'boolean' },
  },
}).values;

const dist = path.join(root, 'dist');
const inputs = await bundleProduct(dist);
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
if (packages) await (await import('./package/index.mjs')).buildPackages(inputs);
