import fs from 'node:fs';
import { createRequire } from 'node:module';
import { PcmRenderer } from '../../src/audio/render/pcm-renderer';
import { Sonic } from '../../src/audio/render/stretcher';

export const DEVICE_RATE = 48000;
const QUANTUM = 128;

export const sine = (hertz) => (time) => 0.5 * Math.sin(2 * Math.PI * hertz * time);

/** `wave(time)` from `start` to `end` seconds, as mono blocks. */
export function blocksOf(wave, sampleRate, end, start = 0) {
  const blocks = [];
  for (let frame = Math.round(start * sampleRate); frame < end * sampleRate; frame += 1000) {
    const length = Math.min(1000, Math.ceil(end * sampleRate) - frame);
    const samples = Float32Array.from({ length }, (_, i) => wave((frame + i) / sampleRate));
    blocks.push({ frame, length, sampleRate, channels: [samples], channelMask: 0 });
  }
  return blocks;
}

const sonic = new Sonic(fs.readFileSync(createRequire(import.meta.url).resolve('@echogarden/sonic-wasm/sonic.wasm')));

/** A renderer driven as the audio thread would. `play` returns the left channel of the next `seconds`. */
export function startRenderer(
  blocks,
  { rate = 1, preservesPitch = true, time = 0, since = null, finished = true } = {},
) {
  const reports = [];
  const port = { postMessage: (report) => reports.push(report) };
  const renderer = new PcmRenderer({ sampleRate: DEVICE_RATE, channelCount: 2, sonic, port });
  const send = (data) => port.onmessage({ data });
  send({ type: 'append', blocks });
  if (finished) send({ type: 'finish' });
  send({ type: 'speed', speed: { rate, preservesPitch } });
  send({ type: 'start', from: { time, since } });
  const outputs = [new Float32Array(QUANTUM), new Float32Array(QUANTUM)];
  let frame = 0;
  let alive = true;
  return {
    reports,
    send,
    play(seconds) {
      const heard = new Float32Array(Math.ceil((seconds * DEVICE_RATE) / QUANTUM) * QUANTUM);
      for (let offset = 0; offset < heard.length && alive; offset += QUANTUM, frame += QUANTUM) {
        alive = renderer.render(outputs, frame / DEVICE_RATE);
        heard.set(outputs[0], offset);
      }
      return heard;
    },
  };
}

export const peak = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);

/** The largest step from one sample to the next: a click is one far above the signal's own. */
export const steepest = (samples) => peak(samples.slice(1).map((sample, i) => sample - samples[i]));

export function pitchOf(samples, sampleRate = DEVICE_RATE) {
  const rises = [...samples.keys()].filter((i) => samples[i - 1] < 0 && samples[i] >= 0);
  return ((rises.length - 1) * sampleRate) / (rises.at(-1) - rises[0]);
}
