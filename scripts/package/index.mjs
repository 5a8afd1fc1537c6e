// Makes the published packages ready to be packed, once the root's dist/ holds the assets.
import fs from 'node:fs';
import path from 'node:path';
import { assetsNamedIn, bundleEntries, root } from '../bundle.mjs';
import { declarationEmitter, writeDeclarations } from './declarations.mjs';
import { PUBLISHED } from './manifests.mjs';
import { noticesFor } from './notices.mjs';

const assetsNamedBy = ({ outputs }) =>
  Object.keys(outputs).flatMap((file) => assetsNamedIn(fs.readFileSync(path.join(root, file), 'utf8')));

function copyAssets(names, dist) {
  for (const name of names.flatMap((name) => (name.endsWith('.js') ? [name, `${name}.map`] : name))) {
    const file = path.join(root, 'dist', name);
    if (!name.endsWith('.map') || fs.existsSync(file)) fs.copyFileSync(file, path.join(dist, name));
  }
}

/** `inputs` gives the source files of each script in the root's dist/. */
export async function buildPackages(inputs) {
  const emit = declarationEmitter();
  for (const published of PUBLISHED) {
    const { folder, dist, entries } = published;
    const isRoot = folder === root;
    if (!isRoot) fs.rmSync(dist, { recursive: true, force: true });
    const { metafile } = await bundleEntries(
      Object.fromEntries(entries.map(({ name, source }) => [name, source])),
      dist,
    );
    const assets = assetsNamedBy(metafile);
    writeDeclarations(published, emit);
    if (!isRoot) {
      copyAssets(assets, dist);
      fs.copyFileSync(path.join(root, 'LICENSE'), path.join(folder, 'LICENSE'));
    }
    const bundled = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
    const sources = [...bundled, ...assets.flatMap((name) => inputs.get(name) ?? [])];
    const notices = await noticesFor(published, sources, assets);
    if (notices) fs.writeFileSync(path.join(dist, 'NOTICES.txt'), notices);
  }
}
