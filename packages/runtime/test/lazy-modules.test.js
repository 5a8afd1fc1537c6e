import { expect, test, vi } from 'vitest';

/** The package as a separately bundled script has it, with variables and classes of its own. */
async function freshCopy() {
  vi.resetModules();
  return { ...(await import('../src/index')), ...(await import('../src/page-state')) };
}

async function linkedCopies() {
  const [entry, lazy] = [await freshCopy(), await freshCopy()];
  lazy.adoptPageStates(entry.pageStates());
  return { entry, lazy };
}

test('a lazy module sees the settings of the entry that loaded it, and of no other', async () => {
  const { entry, lazy } = await linkedCopies();
  entry.settings().assetBase = '/static/';
  expect(lazy.settings().assetBase).toBe('/static/');
  expect((await freshCopy()).settings().assetBase).toBeUndefined();
});

test('a lazy module finds its assets where the bundler of the entry put them', async () => {
  const { entry, lazy } = await linkedCopies();
  const bundled = (assetName, more) =>
    Object.assign(new URL(`https://site.test/assets/1234-${assetName}`), { assetName, ...more });
  entry.locateAsset(bundled('anyvideo-a.lazy.js', { assetsInside: [bundled('anyvideo-b.wasm')] }));
  const asked = () => lazy.locateAsset(new URL('https://site.test/assets/anyvideo-b.wasm')).href;
  expect(asked()).toBe('https://site.test/assets/1234-anyvideo-b.wasm');

  entry.setAssetLocator((url) => new URL(entry.nameOfAsset(url), 'https://cdn.test/'));
  expect(asked()).toBe('https://cdn.test/anyvideo-b.wasm');
});

test("a lazy module's errors are instances of the entry's class, but not of a subclass", async () => {
  const { entry, lazy } = await linkedCopies();
  class Special extends entry.AnyVideoError {}
  expect(lazy.AnyVideoError).not.toBe(entry.AnyVideoError);
  const values = [new lazy.AnyVideoError('damaged', ''), new Special('damaged', ''), new Error(), null];
  expect(values.map((value) => value instanceof entry.AnyVideoError)).toEqual([true, true, false, false]);
  expect(values.map((value) => value instanceof Special)).toEqual([false, true, false, false]);
});
