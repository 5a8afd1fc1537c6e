// The three tiers of encoders: which one serves, and what is said where none does.
import { describe, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { clicksOf, convertIn, decode, ffmpegOutput, near, playOutput, probe, range, usePage } from './support.js';

const browser = useBrowser();
const CUT = { start: 1.25, end: 2.75 };

test("the browser's own encoder serves first, with its delay measured", async () => {
  const page = await browser.open();
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  const size = await page.evaluate(
    async () => (await new Response(AnyVideo.convert('/media/convert/h264-aac.mp4', { format: 'ogg' })).blob()).size,
  );
  expect(size).toBeGreaterThan(1000);
  expect(requests.filter((url) => /-mux|encode|ffmpeg/.test(url))).toEqual([
    `${browser.origin}/dist/anyvideo-mux.wasm`,
  ]);
});

describe('a browser without encoders', () => {
  const shared = usePage(browser, () => {
    delete window.VideoEncoder;
    delete window.AudioEncoder;
  });

  test('names the missing core, and needs none to copy', async () => {
    const failures = await shared.page.evaluate(async () => {
      AnyVideo.configure({ ffmpegCoreBase: '/absent/' });
      const attempt = (options) => failureOf(drain(AnyVideo.convert('/media/convert/hevc-ac3.mkv', options)));
      const results = await Promise.all([{}, { format: 'mp3' }, { video: { copy: true } }].map(attempt));
      AnyVideo.configure({ ffmpegCoreBase: undefined });
      return results;
    });
    expect(failures[0]).toMatch(/^asset-missing: The hevc video .* encode h264.* \/?\S+\/absent\/ffmpeg-core\.wasm/);
    expect(failures[1]).toMatch(/^asset-missing: .* no encoder for mp3.* install @ffmpeg\/core/);
    expect(failures[2]).toBe('no failure');
  });

  test.for([
    ['mp4', 'h264 aac'],
    ['webm', 'vp8 opus'],
  ])('gets %s from the core and our own module', async ([format, codecs]) => {
    const decoded = decode(await convertIn(shared.page, 'convert/hevc-ac3.mkv', { format, ...CUT }));
    expect(decoded).toMatchObject({ codecs, complaints: [], clicks: near(clicksOf(CUT), 0.007) });
    expect(decoded.frames.map(({ number }) => number)).toEqual(range(12, 27));
    expect(await shared.page.evaluate(playOutput)).toMatchObject({ first: 12, last: 27 });
  });

  test('gets a GIF with every frame and its duration', async () => {
    const file = await convertIn(shared.page, 'convert/h264-aac.mp4', { format: 'gif', ...CUT, video: { width: 21 } });
    expect(probe(file).streams).toMatchObject([{ codec_name: 'gif', width: 21, height: 16, duration: '1.500000' }]);
    const greys = [...ffmpegOutput(file, '-fps_mode passthrough -vf scale=1:1 -pix_fmt gray -f rawvideo')];
    expect(greys.map((grey) => Math.round((grey * 219) / 255 / 5))).toEqual(range(12, 27));
  });

  test('gets an MP3 whose batches join without a seam', async () => {
    const file = await convertIn(shared.page, 'convert/hum.flac', { format: 'mp3' });
    const samples = new Float32Array(new Uint8Array(ffmpegOutput(file, '-f f32le')).buffer);
    expect(samples.length).toBe(30 * 44100);
    const inner = samples.subarray(4410, -4410);
    const errors = inner.map((sample, at) => Math.abs(sample - 0.5 * Math.sin((2 * Math.PI * 50 * at) / 44100)));
    expect(errors.reduce((most, error) => Math.max(most, error))).toBeLessThan(0.04);
  });

  test('gives up a core that falls silent', async () => {
    await shared.page.route('**/anyvideo-command-line.worker.js', (route) =>
      route.fulfill({ contentType: 'text/javascript', body: '' }),
    );
    const failure = await shared.page.evaluate(() => {
      const { setInterval, Worker } = window;
      // Only the watchdog that follows the start of this worker runs fast.
      window.Worker = class extends Worker {
        constructor(url, options) {
          super(url, options);
          if (!String(url).includes('command-line')) return;
          window.setInterval = (tick, ms) => {
            window.setInterval = setInterval;
            return setInterval(tick, ms / 100);
          };
        }
      };
      return failureOf(drain(AnyVideo.convert('/media/convert/clicks.flac', { format: 'mp3' })));
    });
    expect(failure).toMatch(/^crashed: .*stopped answering/);
  });
});
