import fs from 'node:fs';

const DECODE = 'anyvideo-decode.worker.js';

/** Runs in a decode worker. `self.beforePacket` may be set, to slow its WebAssembly decoders down or to break them. */
function report() {
  const channel = new BroadcastChannel('decoders');
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...args) => {
    const { exports } = await instantiate(...args);
    const id = crypto.randomUUID();
    const codec_open = (...values) => {
      self.openedAt = performance.timeOrigin + performance.now();
      channel.postMessage({ id, packets: 0 });
      return exports.codec_open(...values);
    };
    const codec_send = (...values) => {
      self.beforePacket?.();
      channel.postMessage({ id, packets: 1 });
      return exports.codec_send(...values);
    };
    return { exports: { ...exports, codec_open, codec_send } };
  };
}

/** Routes that make the decode workers report on their WebAssembly decoders. `setUp` runs in each worker first. */
export const watchingRoutes = (setUp = () => {}) => ({
  [`/dist/${DECODE}`](_request, response) {
    response.writeHead(200, { 'content-type': 'text/javascript' });
    response.end(`(${report})();(${setUp})();${fs.readFileSync(new URL(`../../dist/${DECODE}`, import.meta.url))}`);
  },
});

/** Runs in the page. `packetCounts()` gives the packets of each decoder that has been opened, in that order. */
export function watchDecoders() {
  const counts = new Map();
  new BroadcastChannel('decoders').onmessage = ({ data: { id, packets } }) =>
    counts.set(id, (counts.get(id) ?? 0) + packets);
  window.packetCounts = () => [...counts.values()];
}
