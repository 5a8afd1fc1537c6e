// The forms in which a page can hand over its bytes.
import { beforeEach, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { decodingHelpers, range } from '../support/decoding.js';

const browser = useBrowser();
let page;
beforeEach(async () => {
  page = await browser.open('<any-video id="v" width="64"></any-video>', { init: decodingHelpers });
  await page.evaluate(async () => {
    window.url = '/media/files/trailing-moov.mp4';
    window.bytes = await (await fetch(url)).bytes();
    window.numbersOf = (source) =>
      withMedia(source, {}, async (media) => (await framesOf(media)).map(({ number }) => number));
  });
});

test('a file that must be read out of order opens from every kind of source', async () => {
  const results = await page.evaluate(async () => {
    const padded = new Uint8Array(bytes.length + 20);
    padded.set(bytes, 10);
    const handle = await (await navigator.storage.getDirectory()).getFileHandle('film', { create: true });
    await new Blob([bytes]).stream().pipeTo(await handle.createWritable());
    let reads = 0;
    const read = async (offset, length) => {
      if (++reads % 4 === 2) throw new Error('a peer went away');
      return bytes.subarray(offset, offset + Math.min(length, 5000));
    };
    const results = [];
    for (const source of [
      bytes.buffer,
      padded.subarray(10, -10),
      new DataView(padded.buffer, 10, bytes.length),
      await fetch(url),
      new Response(bytes),
      handle,
      { size: bytes.length, read },
    ]) {
      results.push(await numbersOf(source));
    }
    return results;
  });
  expect(results).toEqual(Array(7).fill(range(0, 40)));
});

test('{ size, read } plays as srcObject, and a read that is no longer wanted is aborted', async () => {
  const [shown, aborted] = await page.evaluate(async () => {
    v.srcObject = { size: bytes.length, read: async (offset, length) => bytes.subarray(offset, offset + length) };
    await once(v, 'loadeddata');
    v.currentTime = 2.05;
    await once(v, 'seeked');
    const shown = await shownBy(v);
    const signal = await new Promise((resolve) => {
      v.srcObject = { size: 1e9, read: (_offset, _length, signal) => new Promise(() => resolve(signal)) };
    });
    const before = signal.aborted;
    v.srcObject = null;
    return [shown, [before, signal.aborted]];
  });
  expect(shown).toBe(20);
  expect(aborted).toEqual([false, true]);
});

test('anything else is a TypeError, and errors carry the status but no secrets', async () => {
  const errors = await page.evaluate(async () => {
    const sources = [
      {},
      null,
      7,
      { size: -1, read() {} },
      `/missing/${'a'.repeat(500)}?token=secret`,
      await fetch('/missing?token=secret'),
      `http://user:secret@${location.host}/film?token=secret`,
      `data:video/mp4;base64,${'secret!'.repeat(500)}`,
      { size: 100, read: async () => 'secret' },
    ];
    const describe = ({ name, code = name, status, message }) => ({ code, status, message });
    return Promise.all(sources.map((source) => AnyVideo.openMedia(source).catch(describe)));
  });
  expect(errors.map(({ code, status }) => status ?? code)).toEqual([
    ...Array(4).fill('TypeError'),
    404,
    404,
    'unreachable',
    'network',
    'unreadable-file',
  ]);
  for (const { message } of errors) {
    expect(message).not.toMatch(/secret/);
    expect(message.length).toBeLessThan(300);
  }
});
