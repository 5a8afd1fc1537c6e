import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../../scripts/bundle.mjs';

/** From the top down, as docs/architecture.md lists them. */
const LAYERS = 'attach player convert media-source subtitles controls renderer wasm-decoder core runtime'.split(' ');
const SELF_CONTAINED = ['controls', 'core'];

const pairs = LAYERS.flatMap((from) => LAYERS.map((to) => ({ from, to })));
const pointsDown = ({ from, to }) => LAYERS.indexOf(from) < LAYERS.indexOf(to) && !SELF_CONTAINED.includes(from);
const importOf = ({ from, to }) => [`packages/${from}/src/uses-${to}.ts`, `import '@anyvideo/${to}';`];

const FORBIDDEN = [
  ...pairs.filter((pair) => !pointsDown(pair)).map(importOf),
  ['packages/runtime/src/a.ts', "import '@anyvideo/wasm-decoder/internal';"],
  ['packages/player/src/a.ts', "import 'anyvideo';"],
  ['packages/player/src/circle-a.ts', "import type { B } from './circle-b'; export type A = B[];"],
  ['packages/player/src/circle-b.ts', "import type { A } from './circle-a'; export type B = A[];"],
  ['packages/core/src/a.ts', "import 'comlink';"],
  ['packages/core/src/b.ts', "import type { A } from '@anyvideo/renderer';"],
  ['packages/core/src/c.ts', "new Worker('');"],
  ['packages/core/src/d.ts', "import '../../renderer/src/clock';"],
  ['packages/controls/src/a.ts', "import '@anyvideo/core/webidl';"],
  ['packages/renderer/src/a.ts', "export * from '../../wasm-decoder/src/types';"],
  ['packages/renderer/src/video/b.ts', "await import('../../../../src/config');"],
  ['packages/wasm-decoder/src/a.ts', 'document.title;'],
  ['src/a.ts', "import '../packages/core/src/player';"],
  ['src/decode.ts', "import './elements';"],
];
const ALLOWED = [
  ...pairs.filter(pointsDown).map(importOf),
  ['packages/core/src/circle-a.ts', "import './circle-b';"],
  ['packages/core/src/circle-b.ts', "import './circle-a';"],
  ['packages/core/src/element/e.ts', "import '../player'; import './host'; import '../../x/y';"],
  ['packages/renderer/src/c.ts', "import 'twgl.js';"],
  ['src/b.ts', "import '@anyvideo/core';"],
  ['src/config.ts', "import '@anyvideo/wasm-decoder';"],
];

test('the linter refuses the imports that go against the design, and no others', () => {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'anyvideo-lint-'));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true }));
  fs.copyFileSync(path.join(root, 'biome.json'), path.join(cwd, 'biome.json'));
  for (const [file, code] of [...FORBIDDEN, ...ALLOWED]) {
    fs.mkdirSync(path.dirname(path.join(cwd, file)), { recursive: true });
    fs.writeFileSync(path.join(cwd, file), code);
  }
  const args = ['lint', '--vcs-enabled=false', '--reporter=github', '--max-diagnostics=none'];
  const { stdout } = spawnSync(path.join(root, 'node_modules/.bin/biome'), args, { cwd, encoding: 'utf8' });
  const refused = Array.from(stdout.matchAll(/(?:noRestricted\w+|noImportCycles),file=([^,]+)/g), ([, file]) =>
    path.relative(cwd, path.resolve(cwd, file)),
  );
  expect(refused.sort()).toEqual(FORBIDDEN.map(([file]) => file).sort());
});
