// Asks the full build of FFmpeg what it holds, so that no list of rare formats is kept by hand.
import fs from 'node:fs';
import path from 'node:path';
import { fullFfmpeg } from './ffmpeg.mjs';
import { linkModule } from './link.mjs';

/** The components that configure enabled, by the names of their symbols. */
function enabled(tree, list, kind) {
  const text = fs.readFileSync(path.join(tree, list), 'utf8');
  return Array.from(text.matchAll(new RegExp(`&ff_(\\w+)_${kind},`, 'g')), ([, symbol]) => symbol);
}

async function take() {
  const tree = await fullFfmpeg();
  const symbols = {
    decoder: enabled(tree, 'libavcodec/codec_list.c', 'decoder'),
    demuxer: enabled(tree, 'libavformat/demuxer_list.c', 'demuxer'),
  };
  const file = await linkModule({ name: 'inventory', folders: ['inventory'], full: true, ...symbols });
  // Listing calls nothing outside the module.
  const wasi_snapshot_preview1 = new Proxy({}, { get: () => () => 0 });
  const { exports } = (await WebAssembly.instantiate(fs.readFileSync(file), { wasi_snapshot_preview1 })).instance;
  const address = exports.inventory();
  const bytes = Buffer.from(exports.memory.buffer, address);
  const facts = JSON.parse(bytes.toString('utf8', 0, bytes.indexOf(0)));
  const described = (kind) => symbols[kind].map((symbol, index) => ({ symbol, ...facts[kind][index] }));
  return {
    decoders: described('decoder'),
    demuxers: described('demuxer'),
    parsers: enabled(tree, 'libavcodec/parser_list.c', 'parser'),
  };
}

let taken;

/**
 * Gives `decoders` as `{ symbol, codec, type, isPreferred, filters }`, `demuxers` as `{ symbol, container, hasProbe }`,
 * and the symbols of the `parsers`. Where a codec has several decoders, the preferred one is FFmpeg's own choice.
 */
export function inventory() {
  taken ??= take();
  return taken;
}
