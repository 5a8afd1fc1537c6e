import fs from 'node:fs';

const DECODE = 'anyvideo-decode.worker.js';

/** Runs in a decode worker. */
function count() {
  self.packetCounts = { video: 0, audio: 0 };
  for (const [type, { prototype }] of Object.entries({ video: VideoDecoder, audio: AudioDecoder })) {
    const { decode } = prototype;
    prototype.decode = function (chunk) {
      self.packetCounts[type]++;
      decode.call(this, chunk);
    };
  }
}

/** Routes that make the decode workers count the packets that they give to WebCodecs. */
export const COUNTING_ROUTES = {
  [`/dist/${DECODE}`](_request, response) {
    response.writeHead(200, { 'content-type': 'text/javascript' });
    response.end(`(${count})();${fs.readFileSync(new URL(`../../dist/${DECODE}`, import.meta.url))}`);
  },
};

export const decodeWorkers = (page) => page.workers().filter((worker) => worker.url().endsWith(DECODE));

/** The total of the workers that are running. */
export async function packetsDecoded(page, type) {
  const counts = await Promise.all(decodeWorkers(page).map((worker) => worker.evaluate(() => packetCounts)));
  return counts.reduce((sum, count) => sum + count[type], 0);
}
