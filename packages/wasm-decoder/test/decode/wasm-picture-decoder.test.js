import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openWasmPictureDecoder } from '../../src/decode/wasm-picture-decoder';
import {
  compiled,
  decodeAll,
  fixture,
  fixturesWith,
  hashPicture,
  moduleFor,
  REFERENCE,
  readTrack,
} from './wasm-support.js';

async function open(name, { threaded, config } = {}) {
  const track = await readTrack(name, 'video');
  const options = { hasAlpha: track.hasAlpha };
  const decoder = await openWasmPictureDecoder(moduleFor(track.config, threaded), config ?? track.config, options);
  return { decoder, packets: track.packets, frames: REFERENCE[name]?.video.frames };
}

async function picturesOf(name) {
  const { decoder, packets } = await open(name);
  return decodeAll(decoder, packets);
}

describe('pictures', () => {
  it.each(fixturesWith('video'))('of %s are those of native ffmpeg', async (name) => {
    const { width, height, frames } = REFERENCE[name].video;
    const pictures = await picturesOf(name);
    expect(pictures[0]).toMatchObject({ width, height });
    expect(pictures.map(hashPicture)).toEqual(frames);
  });

  it.each(['h264.mkv', 'hevc.mkv', 'vp9-alpha.webm', 'av1.mp4', 'mpeg4.avi', 'prores.mov'])(
    'of %s are the same from the threaded module on one thread',
    async (name) => {
      const { decoder, packets, frames } = await open(name, { threaded: true });
      const pictures = decodeAll(decoder, packets);
      expect(pictures[0].pixels.planes[0].data.buffer).toBeInstanceOf(SharedArrayBuffer);
      expect(pictures.map(hashPicture)).toEqual(frames);
    },
  );

  it.each(['h264.mkv', 'av1.mp4'])('of %s have exactly the times of their packets, in display order', async (name) => {
    const { decoder, packets } = await open(name);
    const odd = packets.map((packet) => ({ ...packet, time: packet.time * Math.PI - 0.5, duration: 1 / 3 }));
    const timing = ({ time, duration }) => [time, duration];
    expect(decodeAll(decoder, odd).map(timing)).toEqual(odd.map(timing).sort(([a], [b]) => a - b));
  });

  it.each([
    ['h264.mkv', { scan: 'progressive', pixelAspect: 1, color: { fullRange: false }, pixels: { layout: 'yuv' } }],
    ['h264-interlaced.m2ts', { scan: 'top-first' }],
    ['mpeg2.vob', { scan: 'bottom-first' }],
    ['h264-rgb.mkv', { color: { matrix: 0, fullRange: true }, pixels: { layout: 'gbr' } }],
    ['hevc-gray.mkv', { pixels: { layout: 'gray' } }],
    ['mjpeg.avi', { color: { fullRange: true } }],
  ])('of %s say how they are to be shown', async (name, traits) => {
    expect((await picturesOf(name))[0]).toMatchObject(traits);
  });

  it('change size in mid-stream', async () => {
    const { decoder, packets, frames } = await open('h264-cropped.h264', { config: { codec: 'h264' } });
    const other = await open('h264-interlaced.m2ts');
    const pictures = decodeAll(decoder, [...packets, ...other.packets, ...packets]);
    expect(pictures.map(hashPicture)).toEqual([...frames, ...other.frames, ...frames]);
  });

  it('keep their pixels while the memory grows, and after the decoder is closed', async () => {
    const { decoder, packets, frames } = await open('h264-cropped.h264', { config: { codec: 'h264' } });
    const pictures = decodeAll(decoder, packets);
    const { buffer } = pictures[0].pixels.planes[0].data;
    for (let round = 0; buffer.byteLength && round < 100; round++) decodeAll(decoder, packets);
    expect(buffer.byteLength).toBe(0);
    decoder.close();
    pictures[0].release();
    expect(pictures.map(hashPicture)).toEqual(frames);
    expect(() => decoder.decode(packets[0])).toThrow(expect.objectContaining({ code: 'closed' }));
  });

  it.each(['hevc.mkv', 'av1-grain.obu', 'vp9-alpha.webm', 'raw-palette.avi'])(
    'of %s give their memory back when released, even twice',
    async (name) => {
      const { decoder, packets } = await open(name);
      const sizes = Array.from({ length: 60 }, () => {
        const pictures = decodeAll(decoder, packets);
        const size = pictures[0].pixels.planes[0].data.buffer.byteLength;
        for (const picture of [...pictures, ...pictures]) picture.release();
        return size;
      });
      expect(sizes.at(-1)).toBe(sizes[5]);
    },
  );
});

describe('H.264 that does not say how far it reorders', () => {
  async function openUnstated(name) {
    const { config } = await readTrack(name, 'video');
    const extradata = config.extradata.slice();
    // Ends the SPS in this avcC two bytes early, inside the fields that say so.
    extradata.set([0x80, 0], 6 + extradata[7]);
    return open(name, { config: { ...config, extradata } });
  }

  it('loses no picture', async () => {
    const { decoder, packets, frames } = await openUnstated('h264.mkv');
    expect(decodeAll(decoder, packets).map(hashPicture)).toEqual(frames);
  });

  it('is not delayed where it cannot have B-frames', async () => {
    const { decoder, packets } = await openUnstated('h264-baseline.flv');
    expect(decoder.decode(packets[0])).toHaveLength(1);
  });
});

describe('a picture decoder', () => {
  it.each(['h264.mkv', 'hevc.mkv', 'vp9.webm', 'av1.mp4', 'mpeg2.vob'])(
    'starts %s afresh after a reset',
    async (name) => {
      const { decoder, packets, frames } = await open(name);
      for (const packet of packets.slice(0, 5)) decoder.decode(packet);
      decoder.reset();
      expect(decodeAll(decoder, packets).map(hashPicture)).toEqual(frames);
    },
  );

  it('skips frames that no other refers to, and leaves the rest exact', async () => {
    const { decoder, packets, frames } = await open('mpeg2.vob');
    decoder.skipNonReference = true;
    const hashes = decodeAll(decoder, packets).map(hashPicture);
    expect(hashes.length).toBeLessThan(frames.length);
    expect(hashes.length).toBeGreaterThan(1);
    expect(frames).toEqual(expect.arrayContaining(hashes));
  });

  it('does not take an empty packet for the end', async () => {
    const { decoder, packets, frames } = await open('h264.mkv');
    const padded = packets.flatMap((packet) => [{ ...packet, data: new Uint8Array() }, packet]);
    expect(decodeAll(decoder, padded).map(hashPicture)).toEqual(frames);
  });

  it('decodes 8K, and refuses more', async () => {
    const config = { codec: 'h264' };
    const largest = await open('8k.h264', { config });
    expect(decodeAll(largest.decoder, largest.packets)).toMatchObject([{ width: 7680, height: 4320 }]);
    // The demuxer refuses a file that states such a size, but not every file states one.
    const packets = [{ data: fixture('above-8k.h264'), time: 0, duration: 0, key: true }];
    const { decoder } = await open('8k.h264', { config });
    expect(() => decodeAll(decoder, packets)).toThrow(expect.objectContaining({ code: 'limit-exceeded' }));
  });

  it("gives FFmpeg's reason for refusing a configuration", async () => {
    const opening = openWasmPictureDecoder(compiled('intra'), { codec: 'rawvideo', width: 16, height: 16 });
    await expect(opening).rejects.toMatchObject({
      code: 'unsupported-codec',
      message: expect.stringMatching(/rawvideo.*pixel format/),
    });
  });

  it('reports a trap as a crash, then and at every later packet', async () => {
    const { decoder, packets } = await open('raw-uyvy.mov');
    const [picture] = decoder.decode(packets[0]);
    new Uint8Array(picture.pixels.planes[0].data.buffer).fill(255);
    for (const packet of packets)
      expect(() => decoder.decode(packet)).toThrow(expect.objectContaining({ code: 'crashed' }));
    expect(() => picture.release()).not.toThrow();
  });

  it.each(['h264.mkv', 'hevc.mkv', 'vp9.webm', 'av1.mp4', 'mpeg2.vob'])(
    'recovers from any damage to %s',
    async (name) => {
      const { decoder, packets, frames } = await open(name);
      const hits = fc.array(fc.tuple(fc.nat(packets.length - 1), fc.nat(), fc.nat(255)), { minLength: 1 });
      const property = fc.property(hits, (changes) => {
        const damaged = packets.map((packet) => ({ ...packet, data: packet.data.slice() }));
        for (const [index, at, byte] of changes) damaged[index].data[at % damaged[index].data.length] = byte;
        for (const picture of decodeAll(decoder, damaged)) picture.release();
        expect(decodeAll(decoder, packets).map(hashPicture)).toEqual(frames);
      });
      fc.assert(property, { seed: 1, numRuns: 15 });
    },
  );
});
