import { expect, test } from 'vitest';
import { useCore } from './support/use-core.js';

const session = useCore();

/** Runs `setUp` on a detached element that nothing else holds, then collects garbage. */
async function abandon(setUp) {
  const page = await session.open();
  await page.evaluate(`(async () => {
    const { video, player } = await loading();
    window.heard = [];
    for (const type of ['error', 'ended']) video.addEventListener(type, () => heard.push(type));
    video.remove();
    await settle();
    await (${setUp})(video, player);
    await settle();
  })()`);
  const collect = async () => {
    await page.requestGC();
    return page.evaluate(() => settle().then(() => players[0].destroyed));
  };
  await collect();
  await collect();
  return { page, collect };
}

test('an abandoned element that is loading lives to fire its error', async () => {
  const { page } = await abandon(() => {});
  await page.evaluate(() => players[0].listener.failed({ kind: 'unsupported', message: 'Not media' }));
  await page.requestGC();
  expect(await page.evaluate(() => settle().then(() => heard))).toEqual(['error']);
});

test('an abandoned element that is playing lives to its end, and is then collected', async () => {
  const { page, collect } = await abandon((video, player) => {
    player.becomeReady();
    return video.play();
  });
  await page.evaluate(() => players[0].playToEnd());
  expect(await page.evaluate(() => settle().then(() => heard))).toEqual(['ended']);
  await expect.poll(collect).toBe(true);
});

test('an abandoned element that is idle is collected, and its player destroyed', async () => {
  const { collect } = await abandon((video, player) => {
    video.addTextTrack('captions').addCue(new VTTCue(0, 1, 'Text'));
    player.becomeReady();
  });
  await expect.poll(collect).toBe(true);
});
