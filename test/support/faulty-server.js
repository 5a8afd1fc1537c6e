// Routes that serve bytes the way real servers do, faults included.
import { requestedRange } from '../../scripts/static-server.mjs';

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * `serve(body, behave)` gives a URL path and the log of its requests. `behave(request)` may return, for that request:
 *   status      answer with this and no body        range     the range to send instead; null for all, with a 200
 *   headers     add these, or with null remove      body      other bytes than the file's
 *   dropAfter   cut the connection after so many    holdAt    wait at this byte of the file for `released`
 *   hangUp      cut the connection with no answer   delay     milliseconds before the answer
 */
export function faultyServer() {
  const files = new Map();

  async function route(request, response, url) {
    const { body: file, behave, requests } = files.get(url.pathname);
    const asked = requestedRange(request, file.length);
    const entry = { number: requests.length, ...asked, headers: request.headers, method: request.method, url, sent: 0 };
    requests.push(entry);
    response.on('close', () => {
      entry.outcome = response.writableFinished ? 'finished' : 'cancelled';
    });
    const {
      status,
      range = asked,
      headers = {},
      body = file,
      dropAfter = Infinity,
      holdAt,
      released,
      hangUp,
      delay,
    } = behave(entry) || {};
    if (delay) await pause(delay);
    if (hangUp) return response.destroy();
    const { start, end } = range ?? { start: 0, end: body.length - 1 };
    const standard = {
      'content-length': end - start + 1,
      'content-range': range ? `bytes ${start}-${end}/${body.length}` : null,
    };
    const sent = Object.entries({ ...(!status && start <= end && standard), ...headers }).filter(
      ([, value]) => value !== null,
    );
    response.writeHead(status ?? (!range ? 200 : start > end ? 416 : 206), Object.fromEntries(sent));
    response.flushHeaders();
    for (let at = start; !status && at <= end && !entry.outcome; ) {
      if (at >= holdAt) await released;
      const stop = Math.min(end + 1, at + 65536, start + dropAfter, at < holdAt ? holdAt : Infinity);
      await new Promise((resolve) => response.write(body.subarray(at, stop), resolve));
      entry.sent += stop - at;
      at = stop;
      // A browser may discard what it has not yet handed on when the connection is reset.
      if (at >= start + dropAfter) return pause(50).then(() => response.destroy());
    }
    response.end();
  }

  return {
    routes: { '/faulty/': route },
    serve(body, behave = () => {}) {
      const path = `/faulty/${files.size}`;
      const requests = [];
      files.set(path, { body, behave, requests });
      return { path, requests };
    },
  };
}

/** A promise with its `open` function, for `released`. */
export function gate() {
  let open;
  const promise = new Promise((resolve) => {
    open = resolve;
  });
  return Object.assign(promise, { open });
}

/** Numbers from 0 up to 1 that are the same for the same seed (Park and Miller's generator). */
function seededRandom(seed) {
  let state = seed * 7919;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** A `behave` that gives most requests one fault or another, none of which changes the file. */
export function randomFaults(seed) {
  const random = seededRandom(seed);
  const upTo = (most) => 1 + Math.floor(random() * most);
  const faults = [
    () => ({}),
    () => ({}),
    () => ({ hangUp: true }),
    () => ({ status: [408, 429, 500, 503][upTo(4) - 1] }),
    () => ({ dropAfter: upTo(300_000) }),
    () => ({ range: null, dropAfter: upTo(3_000_000) }),
    ({ start, end }) => ({ range: { start, end: Math.min(end, start + upTo(200_000)) } }),
    ({ start, end }) => ({ range: { start: Math.max(start - upTo(100_000), 0), end } }),
    ({ start, end }) => ({ range: { start: Math.min(start + upTo(1000), end), end } }),
  ];
  return (request) => ({ headers: { etag: `"mirror-${upTo(3)}"` }, ...faults[upTo(faults.length) - 1](request) });
}
