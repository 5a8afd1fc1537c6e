import path from 'node:path';
import { defineConfig } from 'vitest/config';

/** These need more than Chromium, so each runs by itself, as `vitest --mode NAME`. */
const APART = ['install', 'engines'];

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      {
        find: /^@anyvideo\/([\w-]+)(\/[\w-]+)?$/,
        replacement: path.join(import.meta.dirname, 'packages/$1/src$2/index.ts'),
      },
    ],
  },
  test: {
    include: APART.includes(mode)
      ? [`test/${mode}/*.test.js`]
      : ['{test,packages/*/test}/**/*.test.js', `!test/{${APART}}/**`],
    // Tests wait for events, never for the clock, so these only end a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
    maxWorkers: 2,
  },
}));
