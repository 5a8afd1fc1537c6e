import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Budget } from '../src/budget';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const pass = (ms) => vi.advanceTimersByTimeAsync(ms);
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const FOR_EVER = new Promise(() => {});

function user(budget, priority = 'background', options = {}) {
  const self = { state: 'waiting' };
  self.claim = budget.claim({ priority, ...options, evict: () => Object.assign(self, { state: 'evicted' }) });
  self.claim.granted.then(() => Object.assign(self, { state: 'holding' }));
  return self;
}
const statesOf = (users) => users.map(({ state }) => state);

test('a newcomer evicts an idle holder, a background one before one on standby, and never a busy one', async () => {
  const budget = new Budget(3);
  const users = [user(budget), user(budget, 'standby'), user(budget)];
  users[0].claim.during(FOR_EVER);
  users.push(user(budget));
  await pass(50);
  expect(statesOf(users)).toEqual(['holding', 'holding', 'holding', 'waiting']);
  await pass(100);
  expect(statesOf(users)).toEqual(['holding', 'holding', 'evicted', 'holding']);
});

test('realtime claims neither wait nor count, and only background ones expire', async () => {
  const budget = new Budget(2);
  const users = ['realtime', 'standby', 'background', 'realtime'].map((priority) => user(budget, priority));
  await pass(14_000);
  expect(statesOf(users)).toEqual(Array(4).fill('holding'));
  await pass(2000);
  expect(statesOf(users)).toEqual(['holding', 'holding', 'evicted', 'holding']);
  expect(vi.getTimerCount()).toBe(0);
});

test('a claim on standby goes ahead in the queue, and one that turns realtime leaves it at once', async () => {
  const budget = new Budget(1);
  const users = [user(budget), user(budget), user(budget, 'standby'), user(budget)];
  users[3].claim.setPriority('realtime');
  users[0].claim.release();
  await pass(0);
  expect(statesOf(users.slice(1))).toEqual(['waiting', 'holding', 'holding']);
});

test('work that returns after an eviction may take twice the capacity, so that it evicts no other', async () => {
  const budget = new Budget(2);
  const users = Array.from({ length: 5 }, () => user(budget, 'background', { isReturning: true }));
  await pass(0);
  expect(statesOf(users)).toEqual([...Array(4).fill('holding'), 'waiting']);
});

test('a crowd that stops playing is cut back to twice the capacity', async () => {
  const budget = new Budget(2);
  const users = Array.from({ length: 10 }, () => user(budget, 'realtime'));
  for (const { claim } of users) claim.setPriority('standby');
  await pass(2000);
  expect(statesOf(users).filter((state) => state === 'holding')).toHaveLength(4);
});

test('holders that all wait for the last in the queue do not deadlock', async () => {
  const budget = new Budget(2);
  const users = Array.from({ length: 30 }, () => user(budget));
  for (const { claim } of users) claim.during(users[29].claim.granted);
  await pass(10_000);
  expect(users[29].state).toBe('holding');
});

test.each([1, 2, 3, 4, 5])(
  'random work (seed %i) all finishes within the bound, unevicted while busy',
  async (seed) => {
    let state = seed;
    const random = (below) => {
      state = (state * 48271) % 2147483647;
      return state % below;
    };
    const budget = new Budget(4);
    const holders = new Set();
    const seen = { finished: 0, most: 0, evictions: 0, evictedBusy: 0 };
    const work = async () => {
      let claim;
      let isBusy = false;
      const evict = () => {
        seen.evictions++;
        seen.evictedBusy += isBusy;
        holders.delete(claim);
      };
      await sleep(random(2000));
      for (let steps = 1 + random(12); steps; steps--) {
        isBusy = true;
        if (!holders.has(claim)) {
          claim = budget.claim({ priority: ['standby', 'background'][random(2)], isReturning: !!claim, evict });
          await claim.during(claim.granted);
          seen.most = Math.max(seen.most, holders.add(claim).size);
        }
        await claim.during(sleep(random(300)));
        isBusy = false;
        await sleep(random(4) ? 0 : random(1000));
      }
      holders.delete(claim);
      claim.release();
      seen.finished++;
    };
    for (let count = 0; count < 60; count++) work();
    await pass(120_000);
    expect(seen).toMatchObject({ finished: 60, evictedBusy: 0 });
    expect(seen.most).toBeLessThanOrEqual(8);
    expect(seen.evictions).toBeGreaterThan(0);
    expect(vi.getTimerCount()).toBe(0);
  },
);
