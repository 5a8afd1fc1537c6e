// One track on several workers, on a page that cannot share memory.
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { decodeWorkers } from '../support/count-packets.js';
import { fixture } from '../support/decoding.js';
import { watchDecoders, watchingRoutes } from '../support/watch-decoders.js';

const CHECKSUMS = JSON.parse(fixture('groups/checksums.json'));
const checksumsOf = (name) => CHECKSUMS[name].split(' ');
const UNSPLIT = ['h264-refresh.mkv', 'mjpeg-tables-once.avi'];
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

const browser = useBrowser({ routes: watchingRoutes() });

function helpers() {
  window.openGroups = (name, threads) => AnyVideo.openMedia(`/media/groups/${name}`, { decoder: 'wasm', threads });

  /** As ffmpeg's framecrc. It closes the frame. */
  window.checksumOf = (frame) => {
    const { planes, bitDepth, chromaShiftX, chromaShiftY } = frame.pixels;
    let [low, high] = [0, 0];
    for (const [index, { data, stride }] of planes.entries()) {
      const rowBytes = (frame.width >> (index && chromaShiftX)) * Math.ceil(bitDepth / 8);
      for (let row = 0; row < frame.height >> (index && chromaShiftY); row++) {
        for (const byte of data.subarray(row * stride, row * stride + rowBytes)) {
          low = (low + byte) % 65521;
          high = (high + low) % 65521;
        }
      }
    }
    frame.close();
    return (high * 65536 + low).toString(16).padStart(8, '0');
  };

  /** The next `count` frames, or all that are left. */
  window.take = async (frames, count = Infinity) => {
    const taken = [];
    while (taken.length < count) {
      const { value } = await frames.next();
      if (!value) break;
      taken.push({ time: value.time, checksum: checksumOf(value) });
    }
    return taken;
  };

  /** Such small pictures would all be decoded before a helper has started, so this waits for one after the second. */
  window.takeUntilHelped = async (frames) => {
    const taken = await take(frames, 1);
    const known = await until(() => packetCounts().length).then(() => packetCounts().length);
    taken.push(...(await take(frames, 1)));
    await until(() => packetCounts().length > known);
    return taken;
  };

  window.takeHelped = async (frames) => [...(await takeUntilHelped(frames)), ...(await take(frames))];
}

async function open(cores = 3) {
  const page = await browser.open('', { init: `(${watchDecoders})(); (${helpers})()` });
  await page.evaluate((value) => void Object.defineProperty(navigator, 'hardwareConcurrency', { value }), cores);
  return page;
}

/** Of two workers, the one whose decoder was opened for helping. */
async function helperOf(page) {
  const [first, second] = decodeWorkers(page);
  const [one, other] = await Promise.all([first, second].map((worker) => worker.evaluate(() => openedAt)));
  return one > other ? first : second;
}

test.each(Object.keys(CHECKSUMS).filter((name) => !UNSPLIT.includes(name)))(
  '%s is shared out, and gives the pictures of ffmpeg at the times of one decoder',
  async (name) => {
    const page = await open();
    const shared = await page.evaluate(async (name) => takeHelped((await openGroups(name, 3)).videoFrames()), name);
    expect(shared.map(({ checksum }) => checksum)).toEqual(checksumsOf(name));
    await page.waitForFunction(() => packetCounts().filter((count) => count > 1).length > 1);
    const alone = await page.evaluate(async (name) => take((await openGroups(name, 1)).videoFrames()), name);
    expect(shared).toEqual(alone);
  },
);

test.each([
  ['h264-closed.mp4', 0],
  ['prores.mov', 0],
  // Nine key frames follow the first, and each has at most three leading pictures.
  ['hevc-open-10.mp4', 9 * 4],
])('%s has at most %i packets decoded twice', async (name, most) => {
  const page = await open(2);
  await page.evaluate(async (name) => takeHelped((await openGroups(name, 2)).videoFrames()), name);
  const { length } = checksumsOf(name);
  await expect.poll(async () => sum(await page.evaluate(() => packetCounts()))).toBeGreaterThanOrEqual(length);
  expect(sum(await page.evaluate(() => packetCounts()))).toBeLessThanOrEqual(length + most);
});

test.each([...UNSPLIT.map((name) => [name, 3]), ['h264-closed.mp4', undefined]])(
  '%s with threads: %s stays with one decoder',
  async (name, threads) => {
    const page = await open();
    const frames = await page.evaluate(
      async (args) => take((await openGroups(...args)).videoFrames()),
      [name, threads],
    );
    expect(frames.map(({ checksum }) => checksum)).toEqual(checksumsOf(name));
    await page.waitForFunction((count) => packetCounts()[0] >= count, frames.length);
    expect(await page.evaluate(() => packetCounts().filter(Boolean))).toHaveLength(1);
  },
);

test('VVC gives the pictures of one decoder', async () => {
  const page = await open();
  const [shared, alone] = await page.evaluate(async () => {
    const steps = await (await fetch('/media/vvc/steps.vvc')).blob();
    const frames = async (threads) =>
      (await AnyVideo.openMedia(new Blob(Array(8).fill(steps)), { decoder: 'wasm', threads })).videoFrames();
    return [await takeHelped(await frames(3)), await take(await frames(1))];
  });
  expect(alone).toHaveLength(80);
  expect(shared).toEqual(alone);
});

test.each(['h264-open.mkv', 'hevc-open-10.mp4', 'mpeg2-open.vob', 'prores.mov'])(
  'ranges of %s are exact, also after a read that was left half way',
  async (name) => {
    const page = await open();
    const ranges = await page.evaluate(async (name) => {
      const media = await openGroups(name, 3);
      const left = media.videoFrames();
      await takeUntilHelped(left);
      await take(left, 9);
      await left.return();
      return [
        await takeHelped(media.videoFrames({ start: 0.37 })),
        await takeHelped(media.videoFrames({ start: 0.09, end: 1.5 })),
      ];
    }, name);
    const checksums = ranges.map((frames) => frames.map(({ checksum }) => checksum));
    expect(checksums).toEqual([checksumsOf(name).slice(9), checksumsOf(name).slice(2, 38)]);
  },
);

test('single frames start no helper, and a read has no more than the page has cores', async () => {
  const page = await open(2);
  await page.evaluate(async () => {
    window.media = await openGroups('prores.mov', 8);
    for (const time of [0, 0.04, 1]) (await media.frameAt(time)).close();
  });
  await page.waitForFunction(() => packetCounts()[0] >= 3);
  expect(await page.evaluate(() => packetCounts())).toHaveLength(1);
  expect(await page.evaluate(() => takeHelped(media.videoFrames()))).toHaveLength(40);
  expect(await page.evaluate(() => packetCounts())).toHaveLength(2);
});

test('two tracks are exact when one begins in the worker that helps the other', async () => {
  const page = await open(2);
  const [first, second] = await page.evaluate(async () => {
    const helped = (await openGroups('h264-open.mkv', 2)).videoFrames();
    const other = (await openGroups('vp9.webm', 1)).videoFrames();
    const taken = [await takeUntilHelped(helped), []];
    for (let turn = 0; turn < 100; turn++) {
      taken[1].push(...(await take(other, 1)));
      taken[0].push(...(await take(helped, 1)));
    }
    return taken.map((frames) => frames.map(({ checksum }) => checksum));
  });
  expect([first, second]).toEqual([checksumsOf('h264-open.mkv'), checksumsOf('vp9.webm')]);
});

test('aborting a read that waits for a helper ends it, and frees the worker', async () => {
  const page = await open(2);
  await page.evaluate(async () => {
    window.abort = new AbortController();
    window.media = await openGroups('h264-closed.mp4', 2);
    window.read = media.videoFrames({ signal: abort.signal });
    await takeUntilHelped(read);
  });
  // The helper decodes on, but its answers are lost.
  await (await helperOf(page)).evaluate(() => {
    const { postMessage } = MessagePort.prototype;
    MessagePort.prototype.postMessage = function (message, ...rest) {
      if (!message?.value?.pictures) postMessage.call(this, message, ...rest);
    };
  });
  const [error, after] = await page.evaluate(async () => {
    const rest = take(read).catch(({ name }) => name);
    await until(() => packetCounts()[1] > 0);
    abort.abort();
    return [await rest, checksumOf(await media.frameAt(2))];
  });
  expect([error, after]).toEqual(['AbortError', checksumsOf('h264-closed.mp4')[50]]);
  await expect.poll(() => decodeWorkers(page).length).toBe(1);
});

const FAULTS = {
  traps: () => {
    self.beforePacket = () => {
      throw new WebAssembly.RuntimeError('unreachable');
    };
  },
  'loses its worker': () => {
    self.beforePacket = () => {
      reportError(new Error('lost'));
      self.close();
    };
  },
  hangs: () => {
    self.beforePacket = () => {
      for (;;);
    };
  },
};

test.each(Object.keys(FAULTS))('no picture is lost when a helper %s', async (fault) => {
  const page = await open(2);
  const name = 'hevc-open-10.mp4';
  const first = await page.evaluate(async (name) => {
    window.read = (await openGroups(name, 2)).videoFrames();
    return takeUntilHelped(read);
  }, name);
  await (await helperOf(page)).evaluate(FAULTS[fault]);
  const rest = await page.evaluate(() => take(read));
  expect([...first, ...rest].map(({ checksum }) => checksum)).toEqual(checksumsOf(name));
  // The read went on in a third decoder.
  await page.waitForFunction(() => packetCounts()[2] > 0);
});
