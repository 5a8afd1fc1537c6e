// native/runtime, in a module of its own that exports it.
import fs from 'node:fs';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { linkModule } from '../../build/link.mjs';
import { instantiate } from '../../src/wasm/instantiate';

let module;
beforeAll(async () => {
  const exports = ['realloc', 'calloc', 'aligned_alloc', 'memmove', 'memset'];
  module = new WebAssembly.Module(fs.readFileSync(await linkModule({ name: 'runtime-check', folders: [], exports })));
});

const bytesOf = (wasm, address, size) => Buffer.from(wasm.memory.buffer, address, size);

describe('the heap', () => {
  const size = fc.oneof(fc.nat(100), fc.nat(5000), fc.nat(1_500_000));
  const step = fc.record({
    slot: fc.nat(11),
    size,
    how: fc.constantFrom('malloc', 'calloc', 'realloc', 'free', 64, 4096),
  });

  it('keeps blocks aligned and apart, and is one piece again once all are freed', async () => {
    const property = fc.asyncProperty(fc.array(step, { minLength: 60, maxLength: 120 }), async (steps) => {
      const wasm = await instantiate(module);
      const bottom = wasm.malloc(0);
      wasm.free(bottom);
      const blocks = [];
      const holds = (address, size, byte) => bytesOf(wasm, address, size).equals(Buffer.alloc(size, byte));
      for (const { slot, size, how } of steps) {
        const old = blocks[slot] ?? { address: 0, size: 0 };
        expect(holds(old.address, old.size, slot + 1)).toBe(true);
        if (how !== 'realloc') wasm.free(old.address);
        blocks[slot] = undefined;
        if (how === 'free') continue;
        const make = {
          malloc: () => wasm.malloc(size),
          calloc: () => wasm.calloc(1, size),
          realloc: () => wasm.realloc(old.address, size),
        };
        const address = make[how]?.() ?? wasm.aligned_alloc(how, size);
        expect(address % (Number(how) || 16)).toBe(0);
        if (how === 'calloc') expect(holds(address, size, 0)).toBe(true);
        if (how === 'realloc') expect(holds(address, Math.min(size, old.size), slot + 1)).toBe(true);
        bytesOf(wasm, address, size).fill(slot + 1);
        blocks[slot] = { address, size };
      }
      for (const block of blocks) wasm.free(block?.address ?? 0);
      const { byteLength } = wasm.memory.buffer;
      expect(wasm.malloc(byteLength - bottom - 16)).toBe(bottom);
      expect(wasm.memory.buffer.byteLength).toBe(byteLength);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('gives zeroes wherever calloc lands: on used memory, on new memory, and across the two', async () => {
    const property = fc.asyncProperty(fc.array(fc.tuple(size, fc.boolean()), { minLength: 30 }), async (steps) => {
      const wasm = await instantiate(module);
      for (const [size, keep] of steps) {
        const address = wasm.calloc(1, size);
        expect(bytesOf(wasm, address, size).equals(Buffer.alloc(size))).toBe(true);
        bytesOf(wasm, address, size).fill(255);
        if (!keep) wasm.free(address);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('refuses what cannot fit, and goes on', async () => {
    const wasm = await instantiate(module);
    const half = wasm.malloc(2 ** 30);
    expect([wasm.malloc(2 ** 30), wasm.malloc(-1), wasm.calloc(65536, 65536), wasm.realloc(half, -16)]).toEqual([
      0, 0, 0, 0,
    ]);
    wasm.free(half);
    expect(wasm.malloc(2 ** 30)).toBe(half);
  });
});

it('moves and fills every size and overlap, and touches nothing else', async () => {
  const wasm = await instantiate(module);
  const start = wasm.malloc(4096);
  const actual = bytesOf(wasm, start, 4096);
  const pattern = Buffer.from(Array.from(actual, (_, i) => i % 251));
  for (const size of [...Array(100).keys(), 1023, 1024, 1025]) {
    for (const to of [0, 1483, 1499, 1500, 1501, 1517, 3001]) {
      actual.set(pattern);
      expect(wasm.memmove(start + to, start + 1500, size)).toBe(start + to);
      expect(actual.equals(Buffer.from(pattern).copyWithin(to, 1500, 1500 + size)), `move ${size} to ${to}`).toBe(true);
    }
    actual.set(pattern);
    expect(wasm.memset(start + 3, 0x1fe, size)).toBe(start + 3);
    expect(actual.equals(Buffer.from(pattern).fill(0xfe, 3, 3 + size)), `fill ${size}`).toBe(true);
  }
});
