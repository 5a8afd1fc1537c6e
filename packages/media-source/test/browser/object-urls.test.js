import { expect, test } from 'vitest';
import { useBrowser } from '../../../../test/support/browser.js';

const session = useBrowser();

test.each(['video', 'any-video'])(
  'a URL from a kept createObjectURL finds its source while a <%s> is opening another',
  async (neighbour) => {
    const page = await session.open(
      '<script>const kept = URL.createObjectURL.bind(URL); AnyVideo.installMediaSource()</script>',
    );
    const outcomes = await page.evaluate(async (neighbour) => {
      const nextTask = () =>
        new Promise((resolve) => {
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = resolve;
          port2.postMessage(0);
        });
      const open = (tag) =>
        new Promise((resolve) => {
          const element = document.createElement(tag);
          const source = new MediaSource();
          let opened = 0;
          const finish = () => {
            const isOurs = source.sourceBuffers.constructor !== SourceBufferList;
            const outcome = element.error?.message ?? `${tag} opened ${opened}, ${isOurs ? 'ours' : 'native'}`;
            element.removeAttribute('src');
            element.load();
            return outcome;
          };
          source.onsourceopen = () => {
            opened++;
            resolve(finish);
          };
          element.onerror = () => resolve(finish);
          element.src = kept(source);
        });
      const outcomes = new Set();
      // The neighbour's `sourceopen` falls on each stage of the attachment in turn.
      for (let turn = 0; turn < 60; turn++) {
        const first = open(neighbour);
        for (let task = 0; task < turn % 12; task++) await nextTask();
        for (const finish of await Promise.all([first, open('any-video')])) outcomes.add(finish());
      }
      return outcomes.values().toArray();
    }, neighbour);
    const native = neighbour === 'video' ? ['video opened 1, native'] : [];
    expect(outcomes.sort()).toEqual(['any-video opened 1, ours', ...native]);
  },
);
