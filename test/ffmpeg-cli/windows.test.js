import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SoundWindows } from '../../packages/wasm-decoder/src/ffmpeg-cli/play/sound-windows.ts';
import { WindowCursor } from '../../packages/wasm-decoder/src/ffmpeg-cli/play/window-cursor.ts';

const RUNS = { seed: 5, numRuns: 60 };

test('sound windows join to the sample although their timestamps are off', () => {
  const sampleAt = (index) => Math.fround(Math.sin(index * index * 1e-3));
  const windowsOf = fc.array(fc.tuple(fc.integer({ min: -300, max: 300 }), fc.integer({ min: 1, max: 3 })), {
    maxLength: 6,
  });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 3 }), windowsOf, (channels, later) => {
      const windows = new SoundWindows({ config: { sampleRate: 8000, channels } }, 0, 0);
      const length = windows.chunkBytes / 4;
      let given = 0;
      for (const [error, chunks] of [[0, 2], ...later]) {
        const window = windows.next(0);
        const from = Number(/start_pts=(\d+)/.exec(window.outputArgs[1])[1]);
        for (let n = 0; n < chunks; n++) {
          const first = (from + error) * channels + n * length;
          const chunk = Float32Array.from({ length }, (_, i) => sampleAt(first + i));
          const packet = window.take(new Uint8Array(chunk.buffer), from + (n * length) / channels);
          const sound = new Float32Array(packet.data.slice().buffer);
          expect(packet.time * 8000).toBeCloseTo(given / channels, 4);
          expect(sound.every((sample, i) => sample === sampleAt(given + i))).toBe(true);
          given += sound.length;
        }
      }
    }),
    RUNS,
  );
});

/** A command line whose seeks land `lateness` seconds late, and whose attempts break off after the given counts. */
function fakeCommandLine(times, lateness, breaks) {
  return {
    inputArgs: [],
    async attempt({ args, chunkBytes, onChunk }, { onLog, signal }) {
      const option = (name) => args[args.indexOf(name) + 1];
      const landing = args.includes('-ss') ? Number(option('-ss')) + lateness : 0;
      const from = Math.max(Number(/gte\(t,(.*?)\)/.exec(option('-vf'))?.[1] ?? 0), landing);
      const limit = breaks.shift();
      for (const [n, time] of times
        .filter((time) => time >= from)
        .slice(0, Number(option('-frames')))
        .entries()) {
        if (n === limit) return;
        onLog(`[Parsed_showinfo_4 @ 0x1] n:${n} pts:${Math.round(time * 1e6)} pts_time:${time}`);
        onChunk(new Uint8Array(chunkBytes));
        signal.throwIfAborted();
      }
      return { exitCode: 0, stdout: [], stderr: [] };
    },
  };
}

test('no picture is lost or repeated, however late seeks land and wherever commands break off', async () => {
  const stream = { index: 0, type: 'video', pixelFormat: 'rgb24', frameRate: 25, config: { width: 2, height: 2 } };
  const file = { container: 'avi', origin: 0, streams: [stream] };
  const steps = fc.array(fc.constantFrom(40, 40, 40, 33, 7000), { maxLength: 200, size: 'max' });
  await fc.assert(
    fc.asyncProperty(steps, fc.nat(3), fc.array(fc.nat(20)), fc.nat(100), async (steps, lateness, breaks, start) => {
      const times = steps.reduce((all, step) => all.concat(all.at(-1) + step), [0]).map((ms) => ms / 1000);
      const cursor = new WindowCursor(
        fakeCommandLine(times, lateness, breaks),
        Promise.resolve({ file, stream }),
        start,
      );
      const given = [];
      for (let batch; !batch?.end; given.push(...batch.packets.map(({ time }) => time))) batch = await cursor.next();
      expect(given[0]).toBeLessThanOrEqual(start);
      expect(given).toEqual(times.slice(times.indexOf(given[0])));
    }),
    RUNS,
  );
});
