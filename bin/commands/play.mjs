// Serves the demo on loopback, and plays a file in it.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { serveDemo } from '../../scripts/serve-demo.mjs';
import { sendFile } from '../../scripts/static-server.mjs';

const OPENERS = { darwin: 'open', win32: 'explorer' };

/** The address holds a secret, so that no other page or user of the machine can guess it. */
function share(file) {
  if (!fs.existsSync(file)) throw new Error(`There is no file ${file}`);
  if (!fs.statSync(file).isFile()) throw new Error(`${file} is not a file`);
  fs.accessSync(file, fs.constants.R_OK);
  const folder = `/${randomUUID()}/`;
  return {
    routes: { [folder]: (request, response) => sendFile(request, response, file) },
    query: `?${new URLSearchParams({ src: folder + encodeURIComponent(path.basename(file)) })}`,
  };
}

/** The demo converts with the encoders of the optional core, if that is installed too. */
function coreRoutes() {
  const require = createRequire(import.meta.url);
  const folder = require.resolve
    .paths('@ffmpeg/core')
    .map((modules) => path.join(modules, '@ffmpeg/core/dist/esm'))
    .find(fs.existsSync);
  return Object.fromEntries(
    folder ? fs.readdirSync(folder).map((name) => [`/dist/${name}`, path.join(folder, name)]) : [],
  );
}

export const options = { port: { type: 'string' }, 'no-open': { type: 'boolean' } };

export async function run(positionals, values) {
  if (positionals.length > 1) throw new Error('Name one file at most');
  const port = values.port === undefined ? undefined : Number(values.port);
  if (port !== undefined && !(/^\d+$/.test(values.port) && port < 65536))
    throw new Error(`${values.port} is not a port`);
  const { routes, query = '' } = positionals.length ? share(positionals[0]) : {};
  const { origin } = await serveDemo({ port, routes: { ...coreRoutes(), ...routes } });
  const url = `${origin}/${query}`;
  console.log(`Playing at ${url}`);
  if (values['no-open'] || !process.stdout.isTTY) return;
  // Where there is no opener, the printed address is enough.
  spawn(OPENERS[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
