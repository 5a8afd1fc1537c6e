// The byte store against real servers that misbehave.
import { createHash } from 'node:crypto';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { serve } from '../../../../scripts/static-server.mjs';
import { faultyServer, gate, randomFaults } from '../../../../test/support/faulty-server.js';
import { InputConnection } from '../../src/bytes/input-connection';
import { peek } from '../../src/bytes/peek';
import { readAheadBytes, requestBytes } from '../../src/bytes/request-sizes';
import { linkInput } from '../../src/file/input-link';

const MIB = 2 ** 20;
const noise = (name) =>
  createHash('shake128', { outputLength: 8 * MIB })
    .update(name)
    .digest();
const [FILE, OTHER] = [noise('one'), noise('other')];

const server = faultyServer();
const connections = [];
let host;
beforeAll(async () => {
  host = await serve(server.routes);
});
afterEach(() => {
  for (const connection of connections.splice(0)) connection.close();
});
afterAll(() => host.close());

function open(behave, { retry, ...options } = {}) {
  const { path, requests } = server.serve(FILE, behave);
  const { input, host: page } = linkInput(new URL(path, host.origin), options);
  Object.assign(input.retry, { firstDelay: 0.001, maxDelay: 0.005 }, retry);
  const connection = new InputConnection(input, page);
  connections.push(connection);
  const { store, retries } = connection;
  const reader = store.open();
  const isRight = async (at, length = 1000) => FILE.subarray(at, at + length).equals(await peek(reader, at, length));
  return { store, retries, reader, requests, isRight };
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])('random faults of seed %i change no byte', async (seed) => {
  const faults = randomFaults(seed);
  const { store, reader, isRight } = open((request) => request.number > 0 && faults(request));
  reader.mode = 'read-ahead';
  store.setReadAhead(seed % 2 === 0);
  for (const at of [0, 5, 1, 7, 2]) expect(await isRight(at * MIB - (at && 77), MIB)).toBe(true);
});

test.each([
  ['hangs up', { hangUp: true }],
  ['answers 404', { status: 404 }],
])('a server that %s on reading ahead is no failure, and is asked until it is back', async (_, fault) => {
  let isDown = false;
  const { store, reader, retries, isRight } = open(() => isDown && fault);
  await isRight(0, MIB / 4);
  isDown = true;
  reader.mode = 'read-ahead';
  store.setReadAhead(true);
  await expect.poll(() => retries.count).toBeGreaterThan(10);
  expect([store.failure, store.network, await isRight(1000)]).toEqual([undefined, 'waiting', true]);
  isDown = false;
  await expect.poll(() => store.network).toBe('complete');
});

test('a read that has run out of patience fails alone, with the status', async () => {
  const { store, isRight } = open(({ start }) => start > 4 * MIB && { status: 503 }, { retry: { patience: 0.1 } });
  await isRight(0);
  const began = performance.now();
  await expect(isRight(5 * MIB)).rejects.toMatchObject({ code: 'http-status', status: 503 });
  expect(performance.now() - began).toBeGreaterThanOrEqual(100);
  expect([store.failure, await isRight(2 * MIB)]).toEqual([undefined, true]);
});

test('retries for reading ahead rest when nothing is being read, and go on with the next read', async () => {
  let isDown = true;
  const { store, reader, isRight } = open(({ number }) => number && isDown && { status: 500 }, {
    retry: { patience: 0.05 },
  });
  await isRight(0, MIB / 4);
  reader.mode = 'read-ahead';
  store.setReadAhead(true);
  await expect.poll(() => store.network).toBe('idle');
  isDown = false;
  expect(await isRight(MIB / 4)).toBe(true);
});

test('Retry-After is obeyed', async () => {
  const times = [];
  const { isRight } = open(
    () => times.push(performance.now()) === 1 && { status: 429, headers: { 'retry-after': '1' } },
  );
  expect(await isRight(0)).toBe(true);
  expect(times[1] - times[0]).toBeGreaterThan(990);
});

test('a response that falls silent is given up, and resumed', async () => {
  const { isRight } = open(({ number }) => !number && { holdAt: 70_000, released: gate() }, { retry: { timeout: 1 } });
  expect(await isRight(0, 200_000)).toBe(true);
});

test.each([
  ['three mirrors', (number) => `"${number % 3}"`],
  ['a new ETag each time', (number) => `"${number}"`],
])('the same bytes under %s are the same file', async (_, etagOf) => {
  const { isRight } = open(({ number }) => ({ headers: { etag: etagOf(number) } }));
  for (const at of [0, 7, 3, 5, 1]) expect(await isRight(at * MIB)).toBe(true);
});

test.each([
  ['everywhere', (number) => number > 0],
  ['on one mirror of two', (number) => number % 2 === 1],
])('a file of the same size that has changed %s is noticed on a far seek', async (_, isNew) => {
  const { isRight } = open(({ number }) => ({
    body: isNew(number) ? OTHER : FILE,
    headers: { etag: `"${isNew(number)}"` },
  }));
  await isRight(0, MIB / 4);
  await expect(isRight(6 * MIB)).rejects.toMatchObject({ code: 'source-changed' });
});

test('a changed file gains no trust by first answering with a 200', async () => {
  const { isRight } = open(({ number }) => ({
    body: number ? OTHER : FILE,
    headers: { etag: `"${number > 0}"` },
    range: number === 1 ? null : undefined,
  }));
  await isRight(0, MIB / 4);
  await expect(isRight(6 * MIB)).rejects.toMatchObject({ code: 'source-changed' });
});

test.each([1, 2])('a far seek uses a range, though the first %i replies ignored theirs', async (misses) => {
  const { store, requests, isRight } = open(({ number }) => number < misses && { range: null });
  await isRight(0);
  await expect.poll(() => requests[1]?.outcome).toBeDefined();
  expect(await isRight(7 * MIB)).toBe(true);
  expect(store.transport.access).toBe('ranges');
  expect(store.received).toBeLessThan(7 * MIB);
});

test('a server without ranges is read through once', async () => {
  const { store, isRight } = open(() => ({ range: null }));
  for (const at of [0, 6, 2, 7]) expect(await isRight(at * MIB)).toBe(true);
  expect(store.received).toBeLessThanOrEqual(FILE.length);
});

test('a refusal is put to resolveRequest once, and is then an error with its status', async () => {
  const asked = [];
  const { isRight } = open(() => ({ status: 401 }), { resolveRequest: ({ status }) => void asked.push(status) });
  await expect(isRight(0)).rejects.toMatchObject({ code: 'http-status', status: 401 });
  expect(asked).toEqual([undefined, 401]);
});

test("a seek that overtakes a response from the network stays out of the browser's cache", async () => {
  const headers = { 'cache-control': 'max-age=60' };
  const { requests, isRight } = open(({ number }) => ({
    headers,
    delay: 80,
    ...(number === 2 && { holdAt: MIB + 2000, released: gate() }),
  }));
  for (const [at, length] of [[0, MIB / 4], [MIB / 4, MIB / 4], [MIB], [6 * MIB]]) await isRight(at, length);
  expect(requests.map(({ headers }) => headers.pragma === 'no-cache')).toEqual([false, false, false, true]);
});

test('tracks that land close together share one request, whichever asks first', async () => {
  const { store, requests, isRight } = open();
  await isRight(0, MIB / 4);
  store.profile = { byteRate: 1e9, isIndexed: true };
  await Promise.all([4.7, 4].map((at) => peek(store.open(), Math.round(at * MIB), 1000)));
  expect(requests).toHaveLength(2);
});

test('requests and reading ahead grow with the bit rate and the round trip, within bounds', () => {
  const at = (megabits) => ({ byteRate: (megabits * 1e6) / 8, isIndexed: true });
  expect(requestBytes(at(3), 0.01, 0, true)).toBe(MIB / 4);
  expect(requestBytes(at(30), 0.25, 0, true)).toBe(15e6);
  expect(requestBytes(at(300), 1, 0, true)).toBe(16 * MIB);
  expect(requestBytes({ ...at(30), isIndexed: false }, 0.25, 0, false)).toBe(MIB / 4);
  expect([1, 8, 300].map((megabits) => readAheadBytes(at(megabits)))).toEqual([12 * MIB, 30e6, 48 * MIB]);
});
