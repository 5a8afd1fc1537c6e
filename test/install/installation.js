// A user's project: a copy of ./app outside the checkout, with the packed tarballs installed.
import { execFile, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { PUBLISHED } from '../../scripts/package/manifests.mjs';

/** Without what `npm run` and vitest add, which would point the tools back at the checkout or change their mode. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_)|npm_config_local_prefix|NODE_(ENV|PATH)|VITE)/.test(name),
  ),
);

export function useInstallation() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'anyvideo-app-')));
  const servers = [];
  const app = {
    path: (...names) => path.join(folder, ...names),

    /** Resolves to what the command printed. */
    run: (command, args, cwd = folder) =>
      promisify(execFile)(command, args, { cwd, env }).then(
        ({ stdout }) => stdout,
        (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
      ),

    /** Runs a script of an installed package. */
    tool: (script, ...args) => app.run(process.execPath, [app.path('node_modules', script), ...args]),

    /** Starts a server for the length of the test, and resolves to the address that it prints. */
    start(command, args) {
      const server = spawn(command, args, { cwd: folder, env, detached: true });
      servers.push(server);
      let printed = '';
      return new Promise((resolve, reject) => {
        server.on('error', reject).on('exit', () => reject(new Error(`${command} ended: ${printed}`)));
        for (const output of [server.stdout, server.stderr])
          output.on('data', (text) => {
            printed += text;
            const [address] = /http:\/\/127\S+(?=\s)/.exec(stripVTControlCharacters(printed)) ?? [];
            if (address) resolve(address);
          });
      });
    },
  };

  beforeAll(async () => {
    fs.cpSync(path.join(import.meta.dirname, 'app'), folder, { recursive: true });
    const tarballs = [];
    for (const published of PUBLISHED) {
      const packed = await app.run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], published.folder);
      tarballs.push(`./${packed.trim().split('\n').at(-1)}`);
    }
    await app.run('npm', ['install', '--prefer-offline', '--ignore-scripts', '--no-audit', ...tarballs]);
  }, 900_000);

  afterEach(() => {
    for (const { pid, exitCode } of servers.splice(0)) if (exitCode === null) process.kill(-pid);
  });

  afterAll(() => fs.promises.rm(folder, { recursive: true, force: true, maxRetries: 3 }));

  return app;
}
