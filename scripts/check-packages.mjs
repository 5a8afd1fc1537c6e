// Checks the built packages: their manifests, their types, the API reports in api/ and the manual's examples.
//   --update      rewrite the API reports
import { parseArgs } from 'node:util';
import { checkApiReports } from './package/api-report.mjs';
import { checkExamples } from './package/examples.mjs';
import { lintPackages } from './package/lint.mjs';

const { update } = parseArgs({ options: { update: { type: 'boolean' } } }).values;

const CHECKS = {
  'API reports': () => checkApiReports({ update }),
  "The manual's examples": checkExamples,
  'publint, attw and import on a server': lintPackages,
};

for (const [name, check] of Object.entries(CHECKS)) {
  const problems = await check();
  console.log([`${name}: ${problems.length ? 'FAILED' : 'ok'}`, ...problems].join('\n'));
  if (problems.length) process.exitCode = 1;
}
