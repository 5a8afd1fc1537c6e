// Writes the last section of docs/formats.md, from the lists that the modules are built from.
//   --check   only fail if it is out of date
import fs from 'node:fs';
import path from 'node:path';
import { commonCodecs, MODULES } from '../packages/wasm-decoder/build/catalogue.mjs';
import { inventory } from '../packages/wasm-decoder/build/inventory.mjs';
import { rareDecoders, rareDemuxers } from '../packages/wasm-decoder/build/rare.mjs';
import { importTables } from '../packages/wasm-decoder/build/tables.mjs';

const FILE = path.join(import.meta.dirname, '../docs/formats.md');
const HEADING = '## Every container and codec\n';

const { containerName, traitsOf } = await importTables('demux/containers.ts');

const common = MODULES.find(({ name }) => name === 'demux').demuxer;
const demuxers = [
  ...(await inventory()).demuxers.filter(({ symbol }) => common.includes(symbol)),
  ...(await rareDemuxers()),
];
const containers = demuxers.map(({ container }) => containerName(container));
const rare = await rareDecoders();
const codecs = (type) => [
  ...commonCodecs(type),
  ...rare.filter((decoder) => decoder.type === type).map(({ codec }) => codec),
];

function paragraph(title, names) {
  const sorted = [...new Set(names)].sort();
  return `**${title}** (${sorted.length}): ${sorted.map((name) => `\`${name}\``).join(', ')}`.replace(
    /(.{1,119})(?: |$)/g,
    '$1\n',
  );
}

const before = fs.readFileSync(FILE, 'utf8');
const after = [
  before.slice(0, before.indexOf(HEADING)) + HEADING,
  "By FFmpeg's names, which `mediaInfo` uses too. `node scripts/list-formats.mjs` writes this section. A few\nbare streams, such as `evc` and `ac4`, are recognised only so that the error can name their codec.\n",
  paragraph(
    'Containers',
    containers.filter((name) => traitsOf(name).leastPictures < Infinity),
  ),
  paragraph('Video', codecs('video')),
  paragraph('Audio', codecs('audio')),
].join('\n');

if (!process.argv.includes('--check')) fs.writeFileSync(FILE, after);
else if (after !== before) throw new Error('docs/formats.md is out of date: run `node scripts/list-formats.mjs`.');
