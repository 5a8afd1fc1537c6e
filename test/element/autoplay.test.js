import { expect, test } from 'vitest';
import { TRACKS, useElement } from './support.js';

// Playwright's evaluate() counts as a user gesture, so these pages run by themselves and report to the server.
const reports = [];
const { open } = useElement({
  launch: { autoplay: 'document-user-activation-required' },
  routes: {
    '/report': (_request, response, url) => {
      reports.push(JSON.parse(url.searchParams.get('value')));
      response.end();
    },
  },
});

async function runUntouched(inPage) {
  const report = (value) => fetch(`/report?${new URLSearchParams({ value: JSON.stringify(value) })}`);
  const page = await open(`<script>(${inPage})('${TRACKS}').then(${report})</script>`);
  await expect.poll(() => reports.length).toBe(1);
  return { page, value: reports.pop() };
}

test('sound is refused until the user has clicked', async () => {
  const { page, value } = await runUntouched(async (src) => {
    window.video = await create({ src, autoplay: true }, 'canplaythrough');
    video.onclick = () => video.play();
    return [video.paused, await video.play().catch(({ name }) => name), video.paused];
  });
  expect(value).toEqual([true, 'NotAllowedError', true]);
  await page.mouse.click(10, 10);
  await page.waitForFunction(() => video.currentTime > 0.2);
});

test('muted autoplay works, and unmuting without a gesture pauses', async () => {
  const { value } = await runUntouched(async (src) => {
    const video = await create({ src, autoplay: true, muted: true }, 'playing');
    await until(() => video.currentTime > 0.2);
    const before = video.paused;
    video.muted = false;
    return [before, video.paused];
  });
  expect(value).toEqual([false, true]);
});
