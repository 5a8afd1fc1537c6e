import { describe, expect, it } from 'vitest';
import { openWasmSoundDecoder } from '../../src/decode/wasm-sound-decoder';
import { compiled, decodeAll, fixturesWith, moduleFor, REFERENCE, readTrack } from './wasm-support.js';

async function open(name) {
  const { config, packets } = await readTrack(name, 'audio');
  return { decoder: await openWasmSoundDecoder(moduleFor(config), config), packets };
}

async function chunksOf(name) {
  const { decoder, packets } = await open(name);
  return decodeAll(decoder, packets);
}

const channelOf = (chunks, channel) => chunks.flatMap(({ channels }) => [...channels[channel]]);

/** The amplitude of one frequency, and of all, over the middle twentieth of a second. */
function measure(samples, hertz, rate) {
  const window = samples.slice(samples.length / 2 - rate / 40).slice(0, rate / 20);
  const mean = (term) => window.reduce((sum, sample, i) => sum + term(sample, i), 0) / window.length;
  const along = (wave) => mean((sample, i) => sample * wave((2 * Math.PI * hertz * i) / rate));
  return { tone: 2 * Math.hypot(along(Math.sin), along(Math.cos)), all: Math.sqrt(2 * mean((sample) => sample ** 2)) };
}

describe('sound', () => {
  it.each(fixturesWith('audio'))('of %s has each tone in its channel', async (name) => {
    const { sampleRate, seconds, tones } = REFERENCE[name].audio;
    const chunks = await chunksOf(name);
    expect(chunks[0]).toMatchObject({ sampleRate, channels: { length: tones.length } });
    tones.forEach((hertz, channel) => {
      const samples = channelOf(chunks, channel);
      const { tone, all } = measure(samples, hertz, sampleRate);
      expect(samples.length / sampleRate).toBeGreaterThan(0.85 * seconds);
      expect(tone).toBeCloseTo(0.5, 1);
      expect(tone / all).toBeGreaterThan(0.98);
    });
  });

  it.each(fixturesWith('everyHundredthSample'))('of %s is that of native ffmpeg', async (name) => {
    const samples = channelOf(await chunksOf(name), 0).filter((_, i) => i % 100 === 0);
    expect(samples).toEqual(REFERENCE[name].everyHundredthSample.map((sample) => expect.closeTo(sample, 2)));
  });

  it('names its speakers', async () => {
    expect((await chunksOf('eac3.eac3'))[0].channelMask).toBe(0x60f);
  });

  it('keeps the priming samples, which are for the caller to trim', async () => {
    const [first] = await chunksOf('vp9.webm');
    expect(first.channels[0]).toHaveLength(960);
  });

  it('has the time of its packet, and follows on where a packet holds several frames', async () => {
    const { decoder, packets } = await open('ac3.ac3');
    const data = Uint8Array.from([...packets[0].data, ...packets[1].data]);
    expect(decoder.decode({ ...packets[0], data, time: 7 }).map(({ time }) => time)).toEqual([7, 7 + 1536 / 48000]);
  });
});

describe('a sound decoder', () => {
  it('gives nothing for a damaged packet, and goes on', async () => {
    const { decoder, packets } = await open('flac.flac');
    expect(decoder.decode({ ...packets[0], data: new Uint8Array(500).fill(7) })).toEqual([]);
    expect(decodeAll(decoder, packets)).toEqual(await chunksOf('flac.flac'));
  });

  it('names a codec that its module lacks', async () => {
    await expect(openWasmSoundDecoder(compiled('ac3'), { codec: 'ape' })).rejects.toMatchObject({
      code: 'unsupported-codec',
      message: expect.stringContaining('ape'),
    });
  });
});
