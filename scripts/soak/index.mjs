// npm run soak [-- --only length|cycles|crowd|feed|remux|damage] [--seed N] [--mutations N]
// The runs that are too long for the tests. It needs ffmpeg on the PATH.
import { parseArgs } from 'node:util';
import { damage } from './damage.mjs';
import { crowd, cycles, feed, length } from './lifetime.mjs';
import { remux } from './remux.mjs';

const { values } = parseArgs({
  options: {
    only: { type: 'string' },
    seed: { type: 'string', default: '1' },
    mutations: { type: 'string', default: '1000' },
  },
});

for (const [name, part] of Object.entries({ length, cycles, crowd, feed, remux, damage })) {
  if (!values.only || values.only === name) await part({ seed: Number(values.seed), count: Number(values.mutations) });
}
