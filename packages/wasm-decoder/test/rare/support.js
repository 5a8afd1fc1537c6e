// Reads files as the workers do, from the choice of demuxer to the cut of the range, but on one thread in Node.
import fs from 'node:fs';
import path from 'node:path';
import { ByteStore } from '../../src/bytes/byte-store';
import { BlobTransport } from '../../src/bytes/transport';
import { DecoderSlot } from '../../src/decode/decoder-slot';
import { PacketQueue } from '../../src/decode/packet-queue';
import { pictureStream } from '../../src/decode/picture-stream';
import { prerollFor, soundStream } from '../../src/decode/sound-stream';
import { openWasmPictureDecoder } from '../../src/decode/wasm-picture-decoder';
import { openWasmSoundDecoder } from '../../src/decode/wasm-sound-decoder';
import { FileSource } from '../../src/file/file-source';
import { openMediaFile } from '../../src/file/open-media-file';
import { decoderModuleFor } from '../../src/wasm/families';
import { compiled, hashPicture } from '../decode/wasm-support.js';

const MEDIA = path.join(import.meta.dirname, '../../../../test/fixtures/media');

export const fixture = (name) => fs.readFileSync(path.join(MEDIA, name));

/** What FFmpeg makes of each file in every-format, by its name. */
export const REFERENCE = JSON.parse(fixture('every-format/reference.json'));

export async function openDecoder(type, config) {
  const name = decoderModuleFor(config.codec, false, type);
  return name && (type === 'video' ? openWasmPictureDecoder : openWasmSoundDecoder)(compiled(name), config);
}

/** For each plane, the level in the middle of each quarter of the picture, from 0 to 255. */
export function levelsOf({ width, height, pixels: { planes, bitDepth, chromaShiftX, chromaShiftY } }) {
  return planes.map(({ data, stride }, plane) => {
    const [shiftX, shiftY] = plane === 1 || plane === 2 ? [chromaShiftX, chromaShiftY] : [0, 0];
    const sampleAt = (x, y) =>
      bitDepth > 8 ? data[y * stride + 2 * x] + 256 * data[y * stride + 2 * x + 1] : data[y * stride + x];
    const quarters = [1, 3].flatMap((y) =>
      [1, 3].map((x) => sampleAt((x * width) >> (2 + shiftX), (y * height) >> (2 + shiftY))),
    );
    return quarters.map((sample) => (sample * 255) / (2 ** bitDepth - 1));
  });
}

/** Gives the file's `info`, and `pictures(range)` and `sound(range)`, which keep their decoders from read to read. */
export async function open(bytes) {
  const store = new ByteStore(new BlobTransport(new Blob([bytes])));
  const file = await openMediaFile(async (name) => compiled(name), store, false);
  const source = new FileSource(file);
  await source.scan?.headStart;
  const slots = {};

  async function* read(type, { start = 0, end = Infinity } = {}) {
    const track = file.mainTracks.find((main) => main.type === type);
    slots[type] ??= new DecoderSlot(track.config, { wasm: (config) => openDecoder(type, config) });
    const [slot, range] = [slots[type], { start, end, decoder: 'wasm' }];
    const from = type === 'audio' ? start - prerollFor(track.config.codec) : start;
    const packets = new PacketQueue((time) => source.read(track.id, Math.max(time, 0)), from);
    slot.begin(range);
    try {
      if (type === 'audio') yield* soundStream(packets, slot, range);
      else yield* pictureStream({ packets, slot, track, range, clock() {} }, true);
    } finally {
      packets.close();
    }
  }

  return {
    info: { ...file.info, duration: source.duration },
    has: (type) => file.mainTracks.some((track) => track.type === type),
    async pictures(range) {
      const pictures = [];
      for await (const picture of read('video', range)) {
        const { time, width, height } = picture;
        pictures.push({ time, width, height, hash: hashPicture(picture).slice(0, 8), levels: levelsOf(picture) });
        picture.release();
      }
      return pictures;
    },
    /** `samples` is the first channel. */
    async sound(range) {
      const chunks = [];
      for await (const chunk of read('audio', range)) chunks.push(chunk);
      const [{ time, sampleRate, channels = [] } = {}] = chunks;
      return {
        time,
        sampleRate,
        channels: channels.length,
        samples: chunks.flatMap((chunk) => [...chunk.channels[0]]),
      };
    },
  };
}
