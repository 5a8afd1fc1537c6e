// Builds dist/. With --js, only the scripts.
import path from 'node:path';
import { bundleProduct, root } from './bundle.mjs';

const dist = path.join(root, 'dist');
await bundleProduct(dist);
