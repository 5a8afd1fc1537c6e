import fc from 'fast-check';
import { expect, test } from 'vitest';
import { aacConfigIn } from '../../src/codecs/aac-config';
import { pictureType } from '../../src/codecs/picture-type';
import { statedTraits } from '../../src/codecs/stated-traits';
import { unitsOf, withHeaders } from '../../src/codecs/units';
import { TrackSetup } from '../../src/demux/track-setup';
import { readTrack } from '../decode/wasm-support.js';

const fromBits = (text) =>
  Uint8Array.from(text.replaceAll(' ', '').padEnd(64, '0').match(/.{8}/g), (byte) => Number.parseInt(byte, 2));

// ffmpeg encodes no VC-1, so these headers are written out from SMPTE 421M.
const wmv3 = (flags) => ({ codec: 'wmv3', extradata: Uint8Array.of(0x4f, 0xf1, 0x1a, flags) });
const vc1 = (interlace) => ({
  codec: 'vc1',
  extradata: Uint8Array.of(0x25, 0, 0, 1, 0x0f, 0xca, 0x86, 0x13, 0xf0, 0xef, interlace ? 0x48 : 0x08),
});

test.each([
  ['Simple profile I', wmv3(0x01), '00 0', true, false],
  ['Main profile I', wmv3(0x11), '00 01', true, false],
  ['Main profile B', wmv3(0x11), '00 00', false, true],
  ['Main profile P, after both optional flags', wmv3(0x93), '0 00 0 1', false, false],
  ['Advanced profile I', vc1(false), '110', undefined, false],
  ['Advanced profile B', vc1(false), '10', false, true],
  ['interlaced frame P', vc1(true), '10 0', false, false],
  ['field pair B/BI', vc1(true), '11 101', false, true],
])('VC-1: a %s picture', (_, config, bits, isKey, isBidirectional) => {
  const type = pictureType(config, fromBits(bits));
  expect([type.isKey, !!type.isBidirectional]).toEqual([isKey, isBidirectional]);
});

test('damaged headers give some answer or none, and never an error', async () => {
  const names = ['full-601-h264.mp4', 'full-601-hevc.mp4', 'turned.ts', 'full-601-vp9.ivf', 'no-stss-mpeg4.mp4'];
  const tracks = await Promise.all([
    ...names.map((name) => readTrack(`../quirks/${name}`, 'video')),
    ...['layout-once.aac', 'config-once.latm'].map((name) => readTrack(`../quirks/${name}`, 'audio')),
  ]);
  const edits = fc.array(fc.tuple(fc.nat(80), fc.nat(255)), { maxLength: 6 });
  const damaged = (bytes = new Uint8Array(), changes, length) => {
    const copy = bytes.slice(0, length);
    for (const [at, value] of changes) copy[at] = value;
    return copy;
  };
  const property = fc.property(
    fc.constantFrom(...tracks),
    edits,
    edits,
    fc.nat(200),
    (track, ofPacket, ofExtradata, length) => {
      const config = { ...track.config, extradata: damaged(track.config.extradata, ofExtradata) };
      const data = damaged(track.packets[0].data, ofPacket, length);
      pictureType(config, data);
      expect(aacConfigIn(config.codec, data)?.channels ?? 0).toBeLessThan(100);
      const { pixelAspect = 1 } = statedTraits(config, data);
      expect(pixelAspect > 0 && pixelAspect < Infinity).toBe(true);
    },
  );
  fc.assert(property, { seed: 5, numRuns: 1500 });
});

test('a key frame without parameter sets gets those of the last one before it that had some, in any order of reading', () => {
  const SLICE = Uint8Array.of(0, 0, 1, 0x65, 0x88);
  const sps = (number) => Uint8Array.of(0x67, 1 + number);
  const config = { codec: 'h264', extradata: Uint8Array.of(0, 0, 1, ...sps(0)) };
  const property = fc.property(fc.array(fc.option(fc.nat(2)), { minLength: 1 }), fc.array(fc.nat()), (sets, seeks) => {
    const setup = new TrackSetup(config);
    const frames = sets.map((set) => (set === null ? SLICE : withHeaders(config, [sps(set)], SLICE)));
    const note = (position) => setup.noteKeyFrame(position, config, frames[position]);
    for (const seek of seeks) note(seek % frames.length);
    for (const position of frames.keys()) note(position);
    for (const [position, frame] of frames.entries()) {
      const [header = sps(0)] = unitsOf(config, setup.complete(position, config, frame, true)).headers;
      expect(header).toEqual(sps(sets.slice(0, position + 1).findLast((set) => set !== null) ?? 0));
    }
  });
  fc.assert(property, { seed: 5 });
});
