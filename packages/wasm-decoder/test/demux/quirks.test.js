// Files whose container leaves something out, gets it wrong, or changes on the way: see the `quirks` recipe.
import { describe, expect, test } from 'vitest';
import { ByteStore } from '../../src/bytes/byte-store';
import { BlobTransport } from '../../src/bytes/transport';
import { PacketQueue } from '../../src/decode/packet-queue';
import { audioPipeline, videoPipeline } from '../../src/decode/pipelines';
import { FileSource } from '../../src/file/file-source';
import { openMediaFile } from '../../src/file/open-media-file';
import { compiled, fixture, hashPicture } from '../decode/wasm-support.js';

const bytesOf = (name) => fixture(`../quirks/${name}`);
const range = (count) => Array.from({ length: count }, (_, index) => index);

/** Decodes as a worker does, with one decoder for each track. `alter` may change the packets on their way. */
async function open(name, alter = () => {}) {
  const host = { module: async (module) => compiled(module) };
  const file = await openMediaFile(host.module, new ByteStore(new BlobTransport(new Blob([bytesOf(name)]))), false);
  const source = new FileSource(file);
  await source.scan?.headStart;
  const pipelines = {};
  const read = async (type, start = 0, end = Infinity) => {
    const track = file.info.tracks.findLast((track) => track.type === type);
    pipelines[type] ??= type === 'video' ? videoPipeline(track, { canRewind: true }, host) : audioPipeline(track, host);
    const cursorAt = (time) => {
      const cursor = source.read(track.id, Math.max(time, 0));
      const next = async () => {
        const batch = await cursor.next();
        batch.packets.forEach(alter);
        return batch;
      };
      return { next, close: () => cursor.close() };
    };
    const packets = new PacketQueue(cursorAt, start - pipelines[type].preroll);
    const items = [];
    for await (const { delivery } of pipelines[type].read(packets, { start, end, decoder: 'wasm' }))
      items.push(delivery.item);
    packets.close();
    return items;
  };
  return {
    tracks: file.info.tracks,
    duration: source.duration,
    read,
    /** The number of the frame that a seek shows, when it is to the time of frame `number`. */
    seek: async (number) => numberOf((await read('video', number / 10 + 0.07, number / 10 + 0.071))[0]),
    /** For a fifth of a second. */
    async pitchAt(start) {
      const samples = (await read('audio', start, start + 0.2)).flatMap(({ channels }) => [...channels[0]]);
      const loud = samples.filter((sample) => Math.abs(sample) > 0.05);
      return Math.round(loud.filter((sample, index) => loud[index - 1] < 0 && sample > 0).length / 20) * 100;
    },
  };
}

const numberOf = ({ pixels }) => Math.round((pixels.planes[0].data[8] - 16) / 2);

/** Seeks come first, so that they cannot profit from what reading the whole file has taught. */
async function expectEveryFrame(name) {
  const media = await open(name);
  for (const number of [35, 8, 19, 20, 27, 11, 39, 0]) expect(await media.seek(number)).toBe(number);
  const frames = await media.read('video');
  expect(frames.map(numberOf)).toEqual(range(40));
  for (const [number, { time }] of frames.entries()) expect(Math.abs(time - number / 10)).toBeLessThan(0.06);
  expect(Math.abs(media.duration - 4)).toBeLessThan(0.25);
}

async function expectEveryTone(name) {
  const media = await open(name);
  for (const second of [3, 1, 2, 0]) expect(await media.pitchAt(second + 0.3)).toBe(400 + 200 * second);
}

describe('the bitstream states what the container leaves out', () => {
  test.each([
    ['wide-h264.mp4', '128x48 0'],
    ['full-601-hevc.mp4', '2560x32 0'],
    ['turned.mp4', '48x64 270'],
  ])('the shape of %s is %s', async (name, shape) => {
    const media = await open(name);
    const shapes = [media.tracks[0], ...(await media.read('video', 3))];
    expect(new Set(shapes.map((it) => `${it.displayWidth}x${it.displayHeight} ${it.rotation}`))).toEqual(
      new Set([shape]),
    );
  });
});

describe('a seek has what the decoder needs, though that came once or has changed', () => {
  test.each(['layout-once.aac', 'layout-once.ts', 'config-once.latm', 'second-header.flv'])(
    'the sound of %s',
    expectEveryTone,
  );
  test.each(['two-descriptions.mp4', 'second-header.flv', 'sets-change.h264'])('the pictures of %s', expectEveryFrame);

  test('the pictures of an indexed file, once the change has been read', async () => {
    const media = await open('sets-change.mkv');
    await media.read('video');
    for (const number of [15, 35, 5]) expect(await media.seek(number)).toBe(number);
  });
});

describe('the bitstream overrules the index', () => {
  const unordered = ['h264', 'h264-open', 'hevc', 'mpeg2'].map((codec) => `no-ctts-${codec}.mp4`);
  test.each([...unordered, 'decode-order.mkv', 'late-b.mp4'])('on the order of pictures in %s', expectEveryFrame);

  test.each(['h264', 'hevc', 'mpeg2', 'mpeg4', 'msmpeg4', 'flv1', 'vp9', 'av1'])('on the key frames of %s', (codec) =>
    expectEveryFrame(`no-stss-${codec}.mp4`),
  );
});

describe('a read whose packets give no picture', () => {
  const ruin = (packet) => packet.data.fill(0);

  test('goes back as far as it takes to find one', async () => {
    const media = await open('no-stss-hevc.mp4', (packet) => packet.time > 0.95 && ruin(packet));
    await media.seek(0);
    expect(await media.seek(35)).toBe(9);
  });

  test('is an error if there is none', async () => {
    let isRuined = false;
    const media = await open('no-stss-hevc.mp4', (packet) => isRuined && ruin(packet));
    await media.seek(0);
    isRuined = true;
    await expect(media.seek(35)).rejects.toMatchObject({
      code: 'damaged',
      message: expect.stringContaining('No picture'),
    });
  });
});

describe('a programme that changes', () => {
  test.each([
    'pids-move.ts',
    'pids-swap.ts',
    'other-service.ts',
    'codecs-change.ts',
    'codecs-change-and-move.ts',
    'codecs-change.flv',
  ])('%s stays two tracks, with every frame and tone', async (name) => {
    await expectEveryFrame(name);
    await expectEveryTone(name);
    expect((await open(name)).tracks).toHaveLength(2);
  });

  test('goes on in silence when its sound has gone', async () => {
    await expectEveryFrame('sound-goes.ts');
    const media = await open('sound-goes.ts');
    expect([await media.pitchAt(3.3), await media.pitchAt(1.3)]).toEqual([0, 600]);
  });

  test.each(['sound-comes.ts', 'sound-comes.flv'])('has the track that begins at the end of %s', async (name) => {
    const media = await open(name);
    expect([await media.pitchAt(27.3), await media.pitchAt(10)]).toEqual([600, 0]);
  });
});

test.each(['clock-back.flv', 'clock-leaps.flv', 'clock-back.mkv'])('the jump in %s is closed up', async (name) => {
  await expectEveryFrame(name);
  await expectEveryTone(name);
});

describe('as in FFmpeg 9', () => {
  // The counts are those of `ffmpeg -i NAME -ac 1 -f u8 - | wc -c`.
  test.each([
    ['no-delay-opus.nut', 1, 24000],
    ['delay.wma', 1, 22528],
    ['faac.aac', 1, 24576],
    ['joined.latm', 1, 44032],
    ['ac3-bursts.wav', 6, 7680],
    ['dts-bursts.wav', 6, 7680],
    ['dts-bare.wav', 6, 7680],
  ])('%s has %i channels of %i samples', async (name, channels, samples) => {
    const chunks = await (await open(name)).read('audio');
    expect(chunks[0].channels).toHaveLength(channels);
    expect(chunks.reduce((sum, chunk) => sum + chunk.channels[0].length, 0)).toBe(samples);
  });

  test.each(Object.entries(JSON.parse(bytesOf('hashes.json'))))('%s is exact to the bit', async (name, hashes) => {
    expect((await (await open(name)).read('video')).map(hashPicture)).toEqual(hashes);
  });
});
