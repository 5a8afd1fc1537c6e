import { afterEach, expect, test, vi } from 'vitest';
import { noteOwnWork, serveHelper } from '../../src/parallel/helper-service';
import { Helpers } from '../../src/parallel/helpers';
import { LoadGauge } from '../../src/parallel/load-gauge';
import { moduleFor, readTrack } from '../decode/wasm-support.js';

let now = 0;
vi.spyOn(performance, 'now').mockImplementation(() => now);
const serving = new Map();
afterEach(() => {
  for (const stop of serving.values()) stop();
});

const host = {
  async startHelper(port) {
    serving.set(now, serveHelper(port));
    return now;
  },
  async endHelper(id) {
    serving.get(id)();
    serving.delete(id);
  },
};

test('a worker with tracks of its own asks to leave, and refuses to help until it has had none for a while', async () => {
  const { config, packets } = await readTrack('prores.mov', 'video');
  const helpers = new Helpers(host, moduleFor(config), config, 1);
  const recruit = () =>
    new Promise((resolve) => {
      helpers.onchange = resolve;
      helpers.recruit(1);
    });
  await recruit();
  const [helper] = helpers.ready;
  expect(await helper.perform({ packet: packets[0] })).toHaveLength(1);
  expect(helper.isLeaving).toBe(false);

  noteOwnWork();
  expect(await helper.perform({ packet: packets[1] })).toHaveLength(1);
  expect([helper.isLeaving, helpers.areAvailable]).toEqual([true, false]);
  helpers.dismiss(helper);

  now += 3000;
  noteOwnWork();
  await recruit();
  expect([helpers.ready, helpers.areAvailable]).toEqual([[], false]);

  now += 3000;
  await recruit();
  expect(helpers.ready).toHaveLength(1);
  helpers.dismissAll();
  await expect.poll(() => serving.size).toBe(0);
});

test.each([
  [10, 30, false],
  [35, 5, true],
])('%i ms of decoding and %i ms of rest is a heavy load: %s', (busy, idle, isHeavy) => {
  const gauge = new LoadGauge();
  for (let picture = 0; picture < 30; picture++) {
    gauge.time(() => {
      now += busy;
    });
    now += idle;
  }
  expect(gauge.isHeavy).toBe(isHeavy);
});
