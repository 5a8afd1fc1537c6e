import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canSplit, LEADING_WINDOW, SplitFinder } from '../../src/parallel/split-finder';

const packet = (time, ...units) => ({ data: Uint8Array.from(units.flatMap((unit) => [0, 0, 1, ...unit])), time });
const key = (...args) => ({ ...packet(...args), key: true });

function splitAfter(codec, before, at, following = [], isAll = true) {
  const finder = new SplitFinder({ codec });
  for (const earlier of before) finder.note(earlier);
  return finder.splitAt(at, following, isAll);
}

const hevc = (type, ...payload) => [type << 1, 1, ...payload];
const [TRAILING, RASL, IDR, CRA] = [hevc(1, 0xe0), hevc(8, 0xe0), hevc(19, 0x80), hevc(21, 0x80)];

test('an HEVC key frame that drops earlier pictures is decoded by both decoders', () => {
  const [plain, dropping] = [key(0, IDR), key(0, hevc(19, 0xc0))];
  expect(splitAfter('hevc', [], plain).overlap).toEqual([]);
  expect(splitAfter('hevc', [], dropping).overlap).toEqual([dropping]);
});

test('an open group waits for its leading pictures to end, and is not split if they do not', () => {
  const [at, leading, trailing] = [key(5, CRA), packet(4, RASL), packet(6, TRAILING)];
  expect(splitAfter('hevc', [], at, [leading], false)).toBe('undecided');
  expect(splitAfter('hevc', [], at, [leading, trailing])).toMatchObject({ overlap: [at, leading], leading: [leading] });
  expect(splitAfter('hevc', [], at, Array(LEADING_WINDOW).fill(leading), false)).toBeUndefined();
});

test('there is no split at the end of a sequence, or once the sequence parameter set has changed', () => {
  const end = hevc(36);
  expect(splitAfter('hevc', [packet(0, TRAILING, end)], key(1, CRA))).toBeUndefined();
  expect(splitAfter('hevc', [], key(1, end, CRA))).toBeUndefined();
  const [one, other] = [key(0, hevc(33, 7), IDR), key(1, hevc(33, 9), IDR)];
  expect(splitAfter('hevc', [one, one], one)).toBeDefined();
  expect(splitAfter('hevc', [one, other], other)).toBeUndefined();
});

test('the latest parameter set of each id is carried, in an order in which they can be read', () => {
  const [sps, old, latest, second] = [hevc(33, 7), hevc(34, 0x80, 1), hevc(34, 0x80, 2), hevc(34, 0x40, 3)];
  const before = [key(0, old, sps, IDR), packet(1, TRAILING, second), packet(2, latest, TRAILING)];
  expect(splitAfter('hevc', before, key(3, IDR)).data).toEqual(packet(3, sps, latest, second, IDR).data);
});

test('a recovery point of H.264 must promise exact pictures, and have true presentation times', () => {
  const recovery = (promise) => key(1, [6, 6, 1, promise, 0x80], [0x41, 0x88]);
  expect(splitAfter('h264', [], recovery(0xc4))).toBeDefined();
  expect(splitAfter('h264', [], recovery(0x84))).toBeUndefined();
  expect(splitAfter('h264', [], { ...recovery(0xc4), timeIsDecodeOrder: true })).toBeUndefined();
});

test('an MPEG-2 key frame must have a sequence header, and an AV1 one must also be shown', () => {
  const intra = [0, 0, 8, 0];
  expect(splitAfter('mpeg2video', [], key(0, [0xb3, 9], intra))).toBeDefined();
  expect(splitAfter('mpeg2video', [], key(0, intra))).toBeUndefined();
  const av1 = (...bytes) => splitAfter('av1', [], { data: Uint8Array.from(bytes), key: true });
  const sequenceHeader = [0x0a, 2, 0, 0];
  expect(av1(...sequenceHeader, 0x32, 1, 0x10)).toBeDefined();
  expect(av1(...sequenceHeader, 0x32, 1, 0x00)).toBeUndefined();
  expect(av1(0x32, 1, 0x10)).toBeUndefined();
});

test('codecs that carry state across key frames are left to one decoder', () => {
  expect(['mpeg4', 'vp8', 'vc1', 'ffv1', 'constructor'].filter((codec) => canSplit({ codec }))).toEqual([]);
});

test('any bytes give an answer, and a split never loses the key frame', () => {
  const byte = fc.oneof(fc.constantFrom(0, 0, 1, 0xff, 0xc4, 0xdb, 0x26, 0x44, 0x65, 0x0a), fc.nat(255));
  const data = fc.array(byte, { maxLength: 80, size: 'max' }).map((bytes) => Uint8Array.from(bytes));
  const codec = fc.constantFrom('h264', 'hevc', 'vvc', 'av1', 'vp9', 'mpeg2video', 'mjpeg', 'prores');
  const property = fc.property(codec, fc.option(data, { nil: undefined }), fc.array(data), (codec, extradata, all) => {
    const finder = new SplitFinder({ codec, extradata });
    const packets = all.map((data, time) => ({ data, time, key: time % 3 === 0 }));
    for (const [index, packet] of packets.entries()) {
      const split = finder.splitAt(packet, packets.slice(index + 1), true);
      if (split) expect(split.data.subarray(split.data.length - packet.data.length)).toEqual(packet.data);
      finder.note(packet);
    }
  });
  fc.assert(property, { seed: 24, numRuns: 1000 });
});
