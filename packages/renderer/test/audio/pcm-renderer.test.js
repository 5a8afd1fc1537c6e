import fc from 'fast-check';
import { expect, it } from 'vitest';
import { blocksOf, DEVICE_RATE, peak, pitchOf, sine, startRenderer, steepest } from '../support/signals.js';

const FADE = 240;
const errorAgainst = (wave, heard) => peak(heard.map((sample, i) => sample - wave(i / DEVICE_RATE)).slice(FADE));

it("passes sound at the device's own rate bit for bit", () => {
  const wave = (time) => Math.sin(1e9 * time * time);
  const heard = startRenderer(blocksOf(wave, DEVICE_RATE, 1), { time: 0.25 }).play(0.5);
  const expected = heard.map((_, i) => wave((12000 + i) / DEVICE_RATE));
  expect(heard.slice(FADE)).toEqual(expected.slice(FADE));
});

it('resamples any rate at any speed to within -66 dB of the ideal wave', () => {
  const rates = fc.constantFrom(8000, 11025, 22050, 32000, 44100, 48000, 96000, 192000);
  const speeds = fc.constantFrom(1 / 16, 0.5, 1, 1.37, 4, 16);
  const property = fc.property(rates, speeds, fc.integer({ min: 1, max: 80 }), (sampleRate, rate, percent) => {
    const wave = sine((Math.min(sampleRate, DEVICE_RATE / rate) / 2) * (percent / 100));
    const blocks = blocksOf(wave, sampleRate, 0.04 + 0.04 * rate);
    const heard = startRenderer(blocks, { time: 0.02, rate, preservesPitch: false }).play(0.03);
    expect(errorAgainst((time) => wave(0.02 + time * rate), heard)).toBeLessThan(0.5 * 10 ** (-66 / 20));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

it('keeps what lies above the Nyquist frequency from folding down', () => {
  const heard = startRenderer(blocksOf(sine(26000), 96000, 0.2)).play(0.1);
  expect(peak(heard.slice(FADE))).toBeLessThan(0.5 * 10 ** (-70 / 20));
});

it('follows a change of sample rate, and leaves gaps silent', () => {
  const wave = sine(300);
  const blocks = [
    ...blocksOf(wave, 44100, 0.1),
    ...blocksOf(wave, 48000, 0.2, 0.1),
    ...blocksOf(wave, 32000, 0.4, 0.3),
  ];
  const heard = startRenderer(blocks).play(0.39);
  expect(errorAgainst((time) => (time > 0.2 && time < 0.3 ? 0 : wave(time)), heard)).toBeLessThan(0.01);
});

it.each([1 / 16, 0.5, 0.9, 1.25, 2, 3.3, 16])('keeps the pitch and the timing at rate %d', (rate) => {
  const toneEnds = Math.max(0.2, 1.5 * rate);
  const heard = startRenderer(blocksOf(sine(440), 8000, toneEnds), { rate }).play((toneEnds + 0.1) / rate + 0.05);
  expect(Math.abs(pitchOf(heard.slice(4800, 48000)) / 440 - 1)).toBeLessThan(0.02);
  const silenceBegins = heard.findLastIndex((sample) => Math.abs(sample) > 0.1) / DEVICE_RATE;
  expect(Math.abs(silenceBegins - toneEnds / rate)).toBeLessThan(0.02 / Math.min(1, rate));
});

it('does not wrap loud samples when it stretches', () => {
  const heard = startRenderer(
    blocksOf((time) => 3 * sine(200)(time), DEVICE_RATE, 1),
    { rate: 1.5 },
  ).play(0.4);
  expect(peak(heard)).toBeGreaterThan(0.9);
  expect(steepest(heard)).toBeLessThan(0.1);
});

it('never clicks, however it is started, paced, starved and stopped', () => {
  const step = fc.oneof(
    fc.record({
      type: fc.constant('speed'),
      speed: fc.record({ rate: fc.constantFrom(0.5, 1, 2), preservesPitch: fc.boolean() }),
    }),
    fc.constant({ type: 'append' }),
  );
  const property = fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
    const blocks = blocksOf(sine(100), DEVICE_RATE, 2);
    const renderer = startRenderer(blocks.splice(0, 5), { time: 0.0025, finished: false });
    const heard = [0, ...renderer.play(0.04)];
    for (const command of [...steps, { type: 'stop' }]) {
      if (command.type === 'append') renderer.send({ type: 'append', blocks: blocks.splice(0, 4) });
      else renderer.send(command);
      heard.push(...renderer.play(0.04));
    }
    expect(peak(heard)).toBeGreaterThan(0.49);
    expect(steepest(heard)).toBeLessThan(0.025);
    expect(renderer.reports.at(-1)).toEqual({ type: 'stopped' });
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

it('joins a running clock at the place that it has reached, and reports where it is', () => {
  const renderer = startRenderer([], { time: 10, since: -0.25, rate: 2 });
  renderer.play(0.1);
  expect(renderer.reports.length).toBeGreaterThan(3);
  for (const { time, contextTime } of renderer.reports) expect(time).toBeCloseTo(10.5 + 2 * contextTime, 6);
});

it('plays the same sound however the page and a line share its delivery', () => {
  const wave = sine(440);
  const blocks = blocksOf(wave, 44100, 0.3);
  const expected = startRenderer(blocks).play(0.25);
  const property = fc.property(fc.array(fc.boolean(), { maxLength: 30 }), (turns) => {
    const renderer = startRenderer(blocks.slice(0, 2), { finished: false });
    const line = { postMessage() {}, close() {} };
    renderer.send({ type: 'line', port: line });
    const [fromPage, fromLine] = [blocks.slice(2), blocks.slice(2)];
    const sendOnLine = (block) => block && line.onmessage({ data: { ...block, time: block.frame / 44100 } });
    for (const isPage of turns) {
      if (isPage) renderer.send({ type: 'append', blocks: fromPage.splice(0, 1) });
      else sendOnLine(fromLine.shift());
    }
    fromLine.forEach(sendOnLine);
    expect(peak(renderer.play(0.25).map((sample, i) => sample - expected[i]))).toBe(0);
  });
  fc.assert(property, { seed: 1, numRuns: 10 });
});

it('asks its line for more while it is dry, and tells the page of the underrun once', () => {
  const renderer = startRenderer(blocksOf(sine(440), DEVICE_RATE, 0.1), { finished: false });
  const demands = [];
  renderer.send({ type: 'line', port: { postMessage: (demand) => demands.push(demand) } });
  renderer.play(0.5);
  expect(demands).toHaveLength(3);
  expect(demands[2].position).toBeCloseTo(0.1, 1);
  expect(demands[2].until).toBeGreaterThan(2.1);
  expect(renderer.reports.filter(({ type }) => type === 'underrun')).toEqual([renderer.reports.at(-1)]);
});

it('fades out at a limit, though it has samples beyond', () => {
  const renderer = startRenderer(blocksOf(() => 0.5, DEVICE_RATE, 1));
  renderer.send({ type: 'limit', time: 0.2 });
  const heard = renderer.play(0.4);
  expect(heard.findLastIndex(Boolean) / DEVICE_RATE).toBeCloseTo(0.199, 2);
  expect(steepest(heard)).toBeLessThan(0.01);
});
