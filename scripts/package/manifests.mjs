// The published packages, as their package.json files describe them.
import fs from 'node:fs';
import path from 'node:path';
import { PACKAGES, root } from '../bundle.mjs';

export const readManifest = (folder) => JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));

/** An entry's source follows from the path of its declarations, as dist/types mirrors the checkout. */
function describe(folder) {
  const { name, exports } = readManifest(folder);
  const entries = Object.entries(exports)
    .filter(([, target]) => target.types)
    .map(([subpath, target]) => ({
      specifier: path.posix.join(name, subpath),
      name: path.basename(target.default, '.js'),
      types: path.join(folder, target.types),
      source: target.types.replace('./dist/types/', '').replace(/\.d\.ts$/, '.ts'),
    }));
  return { name, folder, dist: path.join(folder, 'dist'), entries };
}

export const PUBLISHED = ['.', ...PACKAGES]
  .map((folder) => path.join(root, folder))
  .filter((folder) => !readManifest(folder).private)
  .map(describe);
