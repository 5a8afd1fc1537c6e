import fs from 'node:fs';
import path from 'node:path';
import { FIXTURES } from './browser.js';

export const fixture = (name) => fs.readFileSync(path.join(FIXTURES, name));

export const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);

/** Runs in the page: ways to read the fixtures of the `files` recipe, whose frames tell their own numbers. */
export function decodingHelpers() {
  window.numberOf = async (frame) => {
    let luma = frame.pixels.planes?.[0].data;
    if (!luma) {
      luma = new Uint8Array(frame.pixels.allocationSize());
      await frame.pixels.copyTo(luma);
    }
    return Math.round((luma[8] - 16) / 2);
  };

  window.framesOf = async (media, options) => {
    const frames = [];
    for await (const frame of media.videoFrames(options)) {
      frames.push({
        number: await numberOf(frame),
        time: frame.time,
        width: frame.width,
        native: !frame.pixels.planes,
      });
      frame.close();
    }
    return frames;
  };

  window.soundOf = async (media, options) => {
    const sound = { samples: 0, gaps: 0, peak: 0, rates: [] };
    for await (const { time, sampleRate, channels } of media.audioChunks(options)) {
      sound.start ??= time;
      if (Math.abs(time - (sound.end ?? time)) > 1e-4) sound.gaps++;
      if (!sound.rates.includes(sampleRate)) sound.rates.push(sampleRate);
      for (const [index, sample] of channels[0].entries()) {
        if (sample > sound.peak) Object.assign(sound, { peak: sample, peakAt: sound.samples + index });
      }
      sound.samples += channels[0].length;
      sound.end = time + channels[0].length / sampleRate;
    }
    return sound;
  };

  /** Opens the media for the length of `use`; a failure comes back as { code, message }. */
  window.withMedia = async (source, options, use) => {
    let media;
    try {
      media = await AnyVideo.openMedia(source, options);
      return await use(media);
    } catch ({ code, message }) {
      return { code, message };
    } finally {
      media?.close();
    }
  };

  /** The number of the frame that an element shows. */
  window.shownBy = async (video) => {
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    context.drawImage(await video.snapshot(), 0, 0, 1, 1);
    return Math.round((context.getImageData(0, 0, 1, 1).data[1] * 219) / 255 / 2);
  };
}
