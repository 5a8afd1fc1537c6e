// The limits of docs/errors.md that the demuxer enforces, each at its value and just past it.
import { expect, test } from 'vitest';
import { fixture } from '../decode/wasm-support.js';
import { MIB, matroska, mp4, openParts } from './made-up-files.js';

const LIMIT = 256 * MIB;
const refusal = (message) => ({ code: 'limit-exceeded', message: expect.stringMatching(message) });
const font = (data) => ({ name: 'font.ttf', type: 'font/ttf', data });

test('a picture may have the area of 8192 x 4352', async () => {
  const open = (width, height) => openParts(mp4({ sizes: [16], width, height }));
  expect((await open(4352, 8192)).info.tracks).toHaveLength(1);
  await expect(open(8193, 4352)).rejects.toMatchObject(refusal(/8193 x 4352/));
});

test('a file may have 128 tracks', async () => {
  expect((await openParts(matroska({ tracks: 128 }))).info.tracks).toHaveLength(128);
  await expect(openParts(matroska({ tracks: 129 }))).rejects.toMatchObject(refusal(/limit of 128/));
  await expect(openParts(matroska({ tracks: 1001 }))).rejects.toMatchObject(refusal(/more tracks/));
});

test.each(['ranges', 'sequential'])('a file may have 1000 tracks and attachments (%s)', async (access) => {
  const open = (count) => openParts(matroska({ attachments: Array(count).fill(font(1100)) }), undefined, access);
  const fontsOf = async ({ attachments, info }) => (await attachments.all(info.tracks.length)).fonts;
  expect(await open(999).then(fontsOf)).toHaveLength(999);
  await expect(open(1000).then(fontsOf)).rejects.toMatchObject(refusal(/limit of 1000/));
});

test('an attachment may have 256 MiB', async () => {
  const open = (size) => openParts(matroska({ video: true, attachments: [font(1), font(size)] }));
  expect((await open(LIMIT)).info.tracks).toHaveLength(2);
  await expect(open(LIMIT + 1)).rejects.toMatchObject(refusal(/attachment.*256 MiB/));
});

test('a packet may have 256 MiB', async () => {
  const lastSize = async (size) => {
    // Probing ends before the last packet.
    const { firstReader, mainTracks } = await openParts(mp4({ sizes: [...Array(90).fill(16), size] }));
    const { packets } = firstReader;
    packets.select(mainTracks);
    for (let count = 0; count < 90; count++) await packets.read();
    return (await packets.demuxer.read()).data().length;
  };
  expect(await lastSize(LIMIT)).toBe(LIMIT);
  for (const size of [LIMIT + 1, 1.5 * LIMIT, 2 * LIMIT, 3 * LIMIT])
    await expect(lastSize(size)).rejects.toMatchObject(refusal(/packet.*256 MiB/));
});

test("a track's index may have 256 MiB", async () => {
  const most = Math.floor(LIMIT / 24);
  const open = (count) => openParts(mp4({ count, size: 4 }));
  expect((await open(most)).info.duration).toBeCloseTo(most / 25);
  for (const count of [most + 1, 2 * most]) await expect(open(count)).rejects.toMatchObject(refusal(/index.*256 MiB/));
});

test('probing stops at 8 MiB, where a track that is listed never comes', async () => {
  const stream = fixture('../files/late-sound.ts');
  const pidOf = (packet) => packet.readUInt16BE(1) & 0x1fff;
  const packets = Array.from({ length: stream.length / 188 }, (_, i) => stream.subarray(i * 188, (i + 1) * 188));
  const video = packets.filter((packet) => pidOf(packet) === 0x100);
  const picture = video.slice(
    0,
    video.findIndex((packet, index) => index && packet[1] & 0x40),
  );
  // Each picture is so large that the limit in bytes is reached before the one in seconds.
  const filler = Buffer.alloc(188 * 16 * 256, 0x55);
  for (let i = 0; i < 16 * 256; i++) filler.set([0x47, 0x01, 0x00, 0x10 | ((picture.at(-1)[3] + 1 + i) & 15)], i * 188);
  const head = packets.slice(0, packets.indexOf(video[0]));
  const { firstReader } = await openParts(
    [
      ...head,
      ...Array(20)
        .fill([...picture, filler])
        .flat(),
    ],
    undefined,
    'sequential',
  );
  expect(firstReader.bytes.position).toBeGreaterThan(8 * MIB);
  expect(firstReader.bytes.position).toBeLessThan(11 * MIB);
});
