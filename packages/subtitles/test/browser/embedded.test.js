import { expect, test } from 'vitest';
import { useBrowser } from '../../../../test/support/browser.js';
import { cuesOn, expectExtent, expectTexts, seek, showing, subtitleHelpers, video } from './support.js';

const session = useBrowser();

const cueList = (page, track = 0) =>
  page.evaluate(
    (index) => Array.from(media().textTracks[index].cues, (cue) => [cue.startTime, cue.endTime, cue.text]),
    track,
  );

test.each([
  ['srt.mkv', '<i>First</i> &amp; one', 'Second café'],
  ['mov-text.mp4', '<i>First</i> &amp; one', 'Second café'],
  ['webm-vtt.mkv', '<c.loud>First</c>', 'Second <00:44.000>half'],
  ['matroska-vtt.mkv', '<c.loud>First</c>', 'Second <00:00:44.000>half'],
  ['cea608.mov', 'First!', 'Second'],
])('the text of %s shows after a seek into a cue, and each cue comes once', async (file, first, second) => {
  const plain = (text) => text.replace(/<.*?>/g, '').replace('&amp;', '&');
  const page = await showing(session, video(file), 47);
  await expectTexts(page, [plain(second)]);
  await seek(page, 2);
  await expectTexts(page, [plain(first)]);
  await seek(page, 3.5);
  await expectTexts(page, []);
  await seek(page, 41);
  await expectTexts(page, [plain(second)]);
  await expect
    .poll(() => cueList(page))
    .toEqual([
      [1, 3, first],
      [40, 48, second],
    ]);
});

test.each(['webm-vtt.mkv', 'matroska-vtt.mkv'])('the cues of %s keep their settings', async (file) => {
  const page = await showing(session, video(file), 2);
  const { x, y } = await cuesOn(page).boundingBox();
  expect([x < 5, y < 10]).toEqual([true, true]);
});

test("a Matroska track's STYLE block applies", async () => {
  const page = await showing(session, video('matroska-vtt.mkv'), 2);
  expect(await page.getByText('First').evaluate((node) => getComputedStyle(node).color)).toBe('rgb(255, 0, 0)');
});

test.each(['pgs.mkv', 'vobsub.mkv', 'vobsub.mp4', 'dvb.ts'])(
  'the bitmaps of %s show at their time and place',
  async (file) => {
    const page = await showing(session, video(file), 2);
    await expectExtent(page, 'red', [40, 120, 140, 140]);
    await seek(page, 47);
    await expectExtent(page, 'blue', [80, 20, 180, 40]);
    await seek(page, 48.5);
    await expectExtent(page, 'blue', null);
    // By now the first bitmap has been dropped, and must be decoded again.
    await seek(page, 2);
    await expectExtent(page, 'red', [40, 120, 140, 140]);
    await page.evaluate(() => media().setAttribute('width', 640));
    await expectExtent(page, 'red', [200, 120, 300, 140]);
    expect((await cueList(page)).map(([start]) => start)).toEqual([1, 40]);
  },
);

test('playback reads on to cues that lay too far ahead at its start', async () => {
  const page = await showing(session, video('srt.mkv'), 2);
  await expectTexts(page, ['First & one']);
  expect(await cueList(page)).toHaveLength(1);
  await page.evaluate(() => Object.assign(media(), { playbackRate: 16 }).play());
  await expect.poll(() => cueList(page)).toHaveLength(2);
});

test('subtitles and chapters are text tracks, and chapters load no subtitle code', async () => {
  const page = await session.open(video('srt.mkv'), { init: subtitleHelpers });
  const tracks = await page.evaluate(async () => {
    await until(() => media().textTracks.length);
    media().textTracks[1].mode = 'hidden';
    return Array.from(media().textTracks, ({ kind, language }) => [kind, language]);
  });
  expect(tracks).toEqual([
    ['subtitles', 'fr'],
    ['chapters', ''],
  ]);
  await expect
    .poll(() => cueList(page, 1))
    .toEqual([
      [0, 30, '&lt;b>Q&amp;A&lt;/b>'],
      [30, 60, 'End'],
    ]);
  const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  expect(loaded.filter((name) => /anyvideo-(subtitles|libass|charset)/.test(name))).toEqual([]);
});

test.each([
  ['pgs.mkv', 'another file loads', 'subtitles', () => media().setAttribute('src', '/media/subtitles/grey.mp4')],
  ['ass.mkv', 'the element is removed', 'libass', () => media().remove()],
])('the worker for %s ends when its track is turned off, and when %s', async (file, _when, name, leave) => {
  const page = await showing(session, video(file), 2);
  const workers = () => page.workers().filter((worker) => worker.url().includes(`anyvideo-${name}.`)).length;
  for (const stop of [() => Object.assign(media().textTracks[0], { mode: 'disabled' }).mode, leave]) {
    await page.evaluate(() => showFirstTrack());
    await expectExtent(page, 'red', [40, 120, 140, 140]);
    expect(workers()).toBe(1);
    await page.evaluate(stop);
    await expect.poll(workers).toBe(0);
    await expectExtent(page, 'red', null);
  }
});

test('cues go on after the source worker is replaced', async () => {
  const page = await showing(session, video('srt.mkv'), 2);
  await expectTexts(page, ['First & one']);
  const worker = page.workers().find((worker) => worker.url().includes('source.worker'));
  const closed = new Promise((resolve) => worker.on('close', resolve));
  await worker.evaluate(() => void setTimeout(() => reportError(new Error('Out of luck'))));
  await closed;
  await seek(page, 41);
  await expectTexts(page, ['Second café']);
});
