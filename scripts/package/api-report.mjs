// Holds the public types of every entry against the committed reports.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { root } from '../bundle.mjs';
import { PUBLISHED } from './manifests.mjs';

const configFor = ({ folder, specifier, types }, reportTempFolder) =>
  ExtractorConfig.prepare({
    packageJsonFullPath: path.join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: 'ES2022', module: 'NodeNext', strict: true, types: [], skipDefaultLibCheck: true },
          files: [types],
        },
      },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: specifier.replace('@anyvideo/', '').replace('/', '-'),
        reportFolder: path.join(root, 'api'),
        reportTempFolder,
      },
      messages: { compilerMessageReporting: { default: { logLevel: 'error' } } },
    },
  });

export function checkApiReports({ update }) {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'anyvideo-api-'));
  const problems = new Set();
  // One program for a package's entries. Two packages' copies of the same global declarations might clash.
  for (const { folder, entries } of PUBLISHED) {
    const configs = entries.map((entry) => configFor({ folder, ...entry }, scratch));
    const compilerState = CompilerState.create(configs[0], {
      additionalEntryPoints: entries.map(({ types }) => types),
    });
    for (const config of configs) {
      const messageCallback = (message) => {
        message.handled = true;
        if (message.logLevel === 'error') problems.add(message.formatMessageWithLocation(root));
      };
      const { apiReportChanged } = Extractor.invoke(config, { localBuild: update, compilerState, messageCallback });
      if (apiReportChanged && !update)
        problems.add(
          `${path.relative(root, config.reportFilePath)} is out of date. If the change is meant, run: npm run check:packages -- --update`,
        );
    }
  }
  fs.rmSync(scratch, { recursive: true });
  return [...problems];
}
