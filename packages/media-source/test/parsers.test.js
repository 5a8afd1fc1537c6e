import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { byteStreamFormat } from '../src/buffers/byte-stream-type';
import { FrameStore, PARSERS } from '../src/buffers/frame-store';
import { append, FFPROBE, formatOf, framesOf, load, patched, STREAMS, storeOf } from './support.js';

const md5 = (bytes) => createHash('md5').update(bytes).digest('hex');
const numbers = (column) => column.split(' ').map(Number);

function parse(name, bytes = load(name)) {
  const output = { frames: [] };
  const parser = PARSERS[formatOf(name)]({
    initSegment: (segment) => Object.assign(output, segment),
    frame: (frame) => output.frames.push(frame),
  });
  parser.append(bytes);
  parser.flush();
  return output;
}

describe.each(STREAMS)('%s', (name) => {
  const format = formatOf(name);
  const bytes = load(name);

  test('has the codecs and frames that ffprobe finds', () => {
    const { tracks, frames } = parse(name);
    expect(tracks).toHaveLength(FFPROBE[name].length);
    for (const [index, probed] of FFPROBE[name].entries()) {
      const { id, config } = tracks[index];
      const own = frames.filter((frame) => frame.trackId === id);
      expect(config).toMatchObject(
        probed.width
          ? { codec: probed.codec_name, width: probed.width, height: probed.height }
          : { codec: probed.codec_name, sampleRate: Number(probed.sample_rate) },
      );
      // An MP4 sample entry may say 2 whatever the sound has.
      if (format !== 'mp4') expect(config.channels).toBe(probed.channels);
      if (format === 'mp4' || format === 'webm')
        expect(config.extradata && `MD5:${md5(config.extradata)}`).toBe(probed.extradata_hash);
      const adtsHeader = config.codec === 'aac' && (format === 'aac' || format === 'mpegts') ? 7 : 0;
      const sizes = own.map((frame) => frame.data.length + adtsHeader);
      const expected = numbers(probed.sizes);
      // FFmpeg counts the first zero of an HEVC start code to the frame before.
      if (format === 'mpegts' && config.codec === 'hevc') {
        expected[0]--;
        expected[expected.length - 1]++;
      }
      expect(sizes).toEqual(expected);
      expect(own.map((frame) => Number(frame.key))).toEqual(numbers(probed.keys));

      const times = numbers(probed.times);
      const wrap = times[0] < -1 ? 2 ** 33 / 90000 : 0;
      let sum = times[0];
      for (const [at, frame] of own.entries()) {
        const time = format === 'mp3' || format === 'aac' ? sum : frame.time - wrap;
        expect(Math.abs(time - times[at]), `frame ${at} of ${config.codec}`).toBeLessThan(
          format === 'webm' ? 0.003 : 0.0001,
        );
        sum += frame.duration;
      }
    }
  });

  test('gives the same ranges and frames however it is cut into appends', () => {
    const summary = (options) => {
      const { store, state } = storeOf(format, bytes, options);
      const frames = store.tracks.flatMap(framesOf);
      const data = md5(Buffer.concat(frames.map((frame) => frame.data)));
      return { ranges: state.ranges, error: state.error, data, times: frames.map((f) => [f.time, f.duration]).join() };
    };
    const whole = { segments: summary({}), sequence: summary({ mode: 'sequence' }) };
    expect(whole.segments.error).toBeUndefined();
    expect(whole.segments.ranges.map((ranges) => ranges.length)).toEqual(FFPROBE[name].map(() => 1));
    const cuts = fc.array(fc.nat(bytes.length), { maxLength: 60, size: 'max' }).map((all) => all.sort((a, b) => a - b));
    fc.assert(
      fc.property(cuts, fc.constantFrom(undefined, 'sequence'), (cuts, mode) => {
        expect(summary({ cuts, mode })).toEqual(whole[mode ?? 'segments']);
      }),
      { seed: 7, numRuns: 25 },
    );
    expect(summary({ cuts: Array.from(bytes.keys()) })).toEqual(whole.segments);
  });

  test('plays or names the fault when its bytes are damaged', () => {
    const damage = fc.array(fc.tuple(fc.oneof(fc.nat(1500), fc.nat(bytes.length)), fc.nat(255)), { minLength: 1 });
    fc.assert(
      fc.property(damage, (changes) => {
        const copy = bytes.slice();
        for (const [at, value] of changes) copy[at] = value;
        const { state } = storeOf(format, copy);
        expect(state.error?.code, state.error?.message).not.toBe('crashed');
        expect(state.ranges.flat(2).every(Number.isFinite)).toBe(true);
      }),
      { seed: 7, numRuns: 100 },
    );
  });
});

test('a display size follows the pixel aspect in an H.264 parameter set', () => {
  expect(parse('h264-aac.ts').tracks[0]).toMatchObject({ displayWidth: 120, displayHeight: 50 });
});

test('ADTS is described by the AudioSpecificConfig that an MP4 would have', () => {
  const inMp4 = parse('h264-aac.mp4').tracks[1].config.extradata;
  expect(parse('h264-aac.ts').tracks[1].config.extradata).toEqual(inMp4.subarray(0, 2));
});

test('the record of a VVC track loses the version and flags of its box', () => {
  const hevc = load('hevc-eac3.mp4');
  const { config } = parse('.mp4', patched(patched(hevc, 'hev1', 'vvc1'), 'hvcC', 'vvcC')).tracks[0];
  expect(config).toMatchObject({ codec: 'vvc', extradata: parse('.mp4', hevc).tracks[0].config.extradata.subarray(4) });
});

test('sequence mode starts a muxed fragment at its earliest frame, though pictures are decoded sooner', () => {
  const bytes = Buffer.from(load('h264-aac.mp4'));
  const starts = [...bytes.toString('latin1').matchAll(/moof/g)].map(({ index }) => index - 4);
  const second = Uint8Array.of(...bytes.subarray(0, starts[0]), ...bytes.subarray(starts[1], starts[2]));
  const times = parse('.mp4', second).frames.map(({ time }) => time);
  expect(storeOf('mp4', second, { mode: 'sequence' }).state.timestampOffset).toBe(-Math.min(...times));
});

test('MPEG audio is found again after junk', () => {
  const tone = load('tone.mp3');
  const joined = new Uint8Array(Buffer.concat([tone, Buffer.alloc(300, '\xff\xf3junk', 'latin1'), tone]));
  expect(parse('.mp3', joined).frames).toHaveLength(2 * parse('tone.mp3').frames.length);
});

test('frames leave an MP4 fragment before it is whole, and the parser knows that it is inside one', () => {
  const store = new FrameStore('mp4');
  const segment = load('show/sound-1.m4s');
  expect(append(store, load('show/sound-init.mp4')).inMediaSegment).toBe(false);
  const half = append(store, segment.subarray(0, 4200));
  expect(half.inMediaSegment).toBe(true);
  expect(half.ranges[0][0][1] - half.ranges[0][0][0]).toBeCloseTo(1, 1);
  expect(append(store, segment.subarray(4200)).inMediaSegment).toBe(false);
});

test.each(['h264-aac.mp4', 'vp8-vorbis.webm', 'hevc-ac3.ts', 'tone.aac'])('%s parses anew after an abort', (name) => {
  const bytes = load(name);
  const store = new FrameStore(formatOf(name));
  append(store, bytes.subarray(0, Math.floor(bytes.length * 0.6)));
  expect(store.run({ type: 'reset' }).inMediaSegment).toBe(false);
  store.run({ type: 'remove', start: 0, end: Infinity });
  store.run({ type: 'offset', offset: 0 });
  append(store, bytes);
  expect(store.run({ type: 'ended', isEnded: true }).ranges).toEqual(storeOf(formatOf(name), bytes).state.ranges);
});

const mp4 = load('h264-aac.mp4');
const webm = load('vp8-vorbis.webm');
const ts = load('h264-aac.ts');
const text = new TextEncoder().encode('<!doctype html>\n<p>Not found.</p>\n'.repeat(600));
const scrambled = ts.map((byte, at) => (at % 188 === 3 ? byte | 0x80 : byte));
// A ContentEncodings element with a ContentEncryption, and a Void, in place of the 11 bytes of a TrackUID.
const encryptedWebm = patched(webm, '\x73\xc5\x88', '\x6d\x80\x88\x62\x40\x85\x50\x35\x80\xec\x80');

test.each([
  ['an encrypted MP4', 'mp4', load('encrypted.mp4'), 'encrypted', /encrypted/],
  ['an encrypted WebM', 'webm', encryptedWebm, 'encrypted', /encrypted/],
  ['a scrambled MPEG-TS', 'mpegts', scrambled, 'encrypted', /encrypted/],
  ['an MP4 without fragments', 'mp4', load('unfragmented.mp4'), 'damaged', /not fragmented/],
  ['a fragment before its header', 'mp4', load('show/low-0.m4s'), 'damaged', /before any initialization/],
  ['an unknown MP4 codec', 'mp4', patched(mp4, 'stsd', 'nope', 16), 'unsupported-codec', /"nope"/],
  ['an unknown WebM codec', 'webm', patched(webm, 'V_VP8', 'V_XYZ'), 'unsupported-codec', /"V_XYZ"/],
  ['a fragment of an unknown track', 'mp4', patched(mp4, 'tfhd', '\x09', 11), 'damaged', /track 9/],
  ['a fragment of billions of samples', 'mp4', patched(mp4, 'trun', '\xff', 8), 'limit-exceeded', /samples/],
  ['a header of gigabytes', 'mp4', patched(mp4, 'moov', '\x7f', -4), 'limit-exceeded', /"moov"/],
  ['samples outside their data', 'mp4', patched(mp4, 'trun', '\0\0\0\x08', 12), 'damaged', /outside/],
  ['a page of text as MP4', 'mp4', text, 'damaged', /not an MP4 box/],
  ['a page of text as WebM', 'webm', text, 'damaged', /not a WebM element/],
  ['a page of text as MPEG-TS', 'mpegts', text, 'damaged', /not an MPEG-TS packet/],
  ['a page of text as MP3', 'mp3', text, 'damaged', /no audio frame/],
  ['a header with other tracks', 'mp4', Uint8Array.of(...mp4, ...load('mp3.mp4')), 'damaged', /same tracks/],
])('%s is refused with its cause', (_, format, bytes, code, message) => {
  expect(storeOf(format, bytes).state.error).toEqual({ code, message: expect.stringMatching(message) });
});

test.each([
  ['video/mp4; codecs="hvc1.1.6.L93.B0, ac-3"', 'mp4'],
  ['AUDIO/MP4;codecs=ec-3', 'mp4'],
  ['video/webm', 'webm'],
  ['video/mp2t; codecs="avc1.42E01E,mp4a.40.2"', 'mpegts'],
  ['audio/mpeg', 'mp3'],
  ['audio/aac', 'aac'],
  ['audio/mp4; codecs="avc1.42E01E"', undefined],
  ['video/mp4; codecs="avc1.42E01E,nope"', undefined],
  ['video/mp4; codecs=""', undefined],
  ['video/mp2t; codecs="vp9"', undefined],
  ['video/x-flv', undefined],
])('the type %s is read as %s', (type, format) => {
  expect(byteStreamFormat(type)).toBe(format);
});
