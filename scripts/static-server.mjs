// A loopback file server with Range support, for the demo, the tests and the benchmarks.
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.vtt': 'text/vtt',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.mp4': 'video/mp4',
  '.webm': 'video/webm',
};

/** The headers that make a page cross-origin isolated, which lets decoders use threads. */
export const ISOLATION = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

/** The first and last byte that a request asks for; null when it asks for the whole body. */
export function requestedRange(request, size) {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(request.headers.range ?? '') ?? [];
  if (!first && !last) return null;
  if (!first) return { start: Math.max(0, size - Number(last)), end: size - 1 };
  return { start: Number(first), end: last ? Math.min(Number(last), size - 1) : size - 1 };
}

export function sendFile(request, response, file) {
  const stat = fs.statSync(file, { throwIfNoEntry: false });
  if (!stat?.isFile()) return response.writeHead(404).end();
  const range = requestedRange(request, stat.size);
  if (range && range.start > range.end)
    return response.writeHead(416, { 'content-range': `bytes */${stat.size}` }).end();
  response.writeHead(range ? 206 : 200, {
    'content-type': TYPES[path.extname(file)] ?? 'application/octet-stream',
    'content-length': range ? range.end - range.start + 1 : stat.size,
    'accept-ranges': 'bytes',
    ...(range && { 'content-range': `bytes ${range.start}-${range.end}/${stat.size}` }),
  });
  const body = fs.createReadStream(file, range ?? {});
  body.on('error', () => response.destroy()).pipe(response);
  response.on('close', () => body.destroy());
}

function resolveInside(folder, encoded) {
  try {
    const file = path.join(folder, decodeURIComponent(encoded) || 'index.html');
    return file.startsWith(path.join(folder, path.sep)) && !file.includes('\0') ? file : null;
  } catch {
    return null;
  }
}

/**
 * `routes` maps a path to a handler `(request, response, url)`, a file or a folder. A path that ends in a slash
 * matches everything below it, and the longest match wins.
 */
export async function serve(routes, { port = 0, headers = {} } = {}) {
  const server = http.createServer((request, response) => {
    const url = URL.canParse(request.url, 'http://127.0.0.1') && new URL(request.url, 'http://127.0.0.1');
    if (!url) return response.writeHead(400).end();
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    const [match] = Object.keys(routes)
      .filter((key) => (key.endsWith('/') ? url.pathname.startsWith(key) : url.pathname === key))
      .sort((a, b) => b.length - a.length);
    const route = routes[match];
    if (typeof route === 'function') return route(request, response, url);
    const file = match?.endsWith('/') ? resolveInside(path.resolve(route), url.pathname.slice(match.length)) : route;
    return file ? sendFile(request, response, file) : response.writeHead(404).end();
  });
  await new Promise((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
