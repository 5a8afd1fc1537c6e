// Four jobs of an upload page or an editor, beside Mediabunny, on a 2-minute 720p MP4 that the page holds as a Blob.
import path from 'node:path';
import { root } from '../bundle.mjs';
import { median, onStage, report } from '../measuring.mjs';

/** The most that we may take, as a multiple of Mediabunny's time. */
const BOUNDS = { filmstrip: 1, waveform: 1, 'key frames': 1.5, 'copied trim': 1.5 };

/** Runs in the page. Each job opens the file, does its work, and gives a figure that shows that it did. */
async function defineJobs(url) {
  const Bunny = await import('/mediabunny/mediabunny.min.mjs');
  const blob = await (await fetch(url)).blob();
  const times = Array.from({ length: 20 }, (_, index) => 6 * index + 1.25);
  const [size, columns, trim] = [{ width: 160, height: 90, fit: 'contain' }, 1000, { start: 30, end: 90 }];
  const strip = new OffscreenCanvas(160 * 20, 90).getContext('2d');
  // Pages that do such work have some media open, and so have our workers running.
  await AnyVideo.openMedia(blob);

  const ours = (job) => async () => {
    const media = await AnyVideo.openMedia(blob);
    return job(media).finally(() => media.close());
  };
  const theirs = (job) => async () => {
    const input = new Bunny.Input({ source: new Bunny.BlobSource(blob), formats: Bunny.ALL_FORMATS });
    return job(input).finally(() => input.dispose());
  };
  window.jobs = {
    filmstrip: [
      ours(async (media) => {
        let count = 0;
        for await (const frame of media.framesAt(times)) {
          const bitmap = await frame.toImageBitmap(size);
          strip.drawImage(bitmap, 160 * count++, 0);
          for (const image of [bitmap, frame]) image.close();
        }
        return count;
      }),
      theirs(async (input) => {
        let count = 0;
        const sink = new Bunny.CanvasSink(await input.getPrimaryVideoTrack(), size);
        for await (const { canvas } of sink.canvasesAtTimestamps(times)) strip.drawImage(canvas, 160 * count++, 0);
        return count;
      }),
    ],
    waveform: [
      ours(async (media) => Math.max(...(await media.peaks({ count: columns })).max)),
      theirs(async (input) => {
        const [min, max] = [new Float32Array(columns), new Float32Array(columns)];
        for await (const sample of new Bunny.AudioSampleSink(await input.getPrimaryAudioTrack()).samples()) {
          const values = new Float32Array(sample.numberOfFrames);
          const column = Math.min(columns - 1, Math.max(0, Math.floor((sample.timestamp / 120) * columns)));
          for (let planeIndex = 0; planeIndex < sample.numberOfChannels; planeIndex++) {
            sample.copyTo(values, { planeIndex, format: 'f32-planar' });
            for (let at = 0; at < values.length; at++) {
              if (values[at] < min[column]) min[column] = values[at];
              if (values[at] > max[column]) max[column] = values[at];
            }
          }
          sample.close();
        }
        return Math.max(...max);
      }),
    ],
    'key frames': [
      ours(async (media) => (await media.keyFrames()).length),
      theirs(async (input) => {
        const sink = new Bunny.EncodedPacketSink(await input.getPrimaryVideoTrack());
        const options = { metadataOnly: true };
        let count = 0;
        for (let key = await sink.getFirstPacket(options); key; key = await sink.getNextKeyPacket(key, options))
          count++;
        return count;
      }),
    ],
    'copied trim': [
      async () => (await new Response(AnyVideo.convert(blob, { format: 'mp4', ...trim })).arrayBuffer()).byteLength,
      theirs(async (input) => {
        const output = new Bunny.Output({ format: new Bunny.Mp4OutputFormat(), target: new Bunny.BufferTarget() });
        await (await Bunny.Conversion.init({ input, output, trim })).execute();
        return output.target.buffer.byteLength;
      }),
    ],
  };
}

async function timeJob(name, engine) {
  const start = performance.now();
  return [await jobs[name][engine](), performance.now() - start];
}

export async function toolkit(clip) {
  const settings = '-c:v libx264 -preset veryfast -b:v 2M -g 60 -sc_threshold 0 -c:a aac -ac 2';
  const url = clip('toolkit.mp4', { height: 720, seconds: 120 }, settings);
  await onStage({ '/mediabunny/': path.join(root, 'node_modules/mediabunny/dist/bundles') }, async ({ page }) => {
    await page.evaluate(defineJobs, url);
    for (const [name, bound] of Object.entries(BOUNDS)) {
      const turns = [[], []];
      // The two take turns, so that a drift of the machine hits both alike. The first round warms up.
      for (let round = 0; round < 6; round++) {
        const results = [await page.evaluate(timeJob, name, 0), await page.evaluate(timeJob, name, 1)];
        const [figure, theirFigure] = results.map(([result]) => result);
        if (!(Math.abs(figure / theirFigure - 1) < 0.1))
          throw new Error(`The ${name} differ: ${figure} from us, ${theirFigure} from Mediabunny`);
        if (round) for (const [engine, [, ms]] of results.entries()) turns[engine].push(ms);
      }
      const [ms, theirMs] = turns.map(median);
      report(`${name}: Mediabunny`, theirMs, 'ms');
      report(`${name}: anyvideo`, ms, 'ms', Math.round(theirMs * bound));
    }
  });
}
