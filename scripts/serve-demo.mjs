// Serves the demo on loopback: `node scripts/serve-demo.mjs`. $PORT chooses the port.
import fs from 'node:fs';
import path from 'node:path';
import { ISOLATION, serve } from './static-server.mjs';

const USUAL_PORT = 8080;
const root = path.join(import.meta.dirname, '..');

export const DEMO_ROUTES = { '/': path.join(root, 'demo'), '/dist/': path.join(root, 'dist') };

/** Isolated, for threads; but 'require-corp' would block a pasted URL whose server has not opted in. */
export const DEMO_HEADERS = { ...ISOLATION, 'cross-origin-embedder-policy': 'credentialless' };

/** Without a port it takes the usual one, or any if that is busy. */
export async function serveDemo({ port, routes } = {}) {
  const start = (port) => serve({ ...DEMO_ROUTES, ...routes }, { port, headers: DEMO_HEADERS });
  try {
    return await start(port ?? USUAL_PORT);
  } catch (error) {
    if (port === undefined && error.code === 'EADDRINUSE') return start(0);
    throw error;
  }
}

if (process.argv[1] && fs.realpathSync(process.argv[1]) === import.meta.filename) {
  try {
    const { origin } = await serveDemo({ port: process.env.PORT ? Number(process.env.PORT) : undefined });
    console.log(`The demo is at ${origin}/`);
  } catch (error) {
    console.error(`Could not serve the demo: ${error.message}`);
    process.exitCode = 1;
  }
}
