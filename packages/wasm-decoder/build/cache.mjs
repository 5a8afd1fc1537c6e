// A content-addressed store of build results, which every checkout on the machine shares.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import lockfile from 'proper-lockfile';

const DAY = 24 * 60 * 60 * 1000;
const KEPT_DAYS = 30;

export const CACHE = path.resolve(
  process.env.ANYVIDEO_CACHE || path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'anyvideo'),
);

export const digest = (data) => createHash('sha256').update(data).digest('hex').slice(0, 24);

/**
 * Waits for the lock on a cache entry. A build renews its lock while it runs, so one that was killed delays the others
 * for `stale` milliseconds at most.
 */
async function lock(folder, onWait) {
  // An entry is published by one atomic rename, so losing the lock after a long stall only means that the work is done
  // twice.
  const options = { realpath: false, stale: 15_000, update: 2_000, onCompromised() {} };
  for (let waited = false; ; waited = true) {
    try {
      return await lockfile.lock(folder, options);
    } catch (error) {
      if (error.code !== 'ELOCKED') throw error;
      if (!waited) onWait?.();
      await new Promise((resolve) => setTimeout(resolve, 250));
    }
  }
}

async function fill(folder, make, onWait) {
  fs.mkdirSync(CACHE, { recursive: true });
  const unlock = await lock(folder, onWait);
  try {
    if (fs.existsSync(folder)) return;
    const draft = fs.mkdtempSync(`${folder}.draft-`);
    try {
      await make(draft);
      if (!fs.existsSync(folder)) fs.renameSync(draft, folder);
    } finally {
      fs.rmSync(draft, { recursive: true, force: true });
    }
  } finally {
    await unlock().catch(() => {});
  }
}

const entries = new Map();

/**
 * The folder that `make(emptyFolder)` filled for these inputs, now or earlier. `inputs` is JSON that holds everything
 * on which the result depends, and no path into the checkout.
 */
export async function cached(name, inputs, make, onWait) {
  const folder = path.join(CACHE, `${name}-${digest(JSON.stringify(inputs))}`);
  if (!entries.has(folder)) entries.set(folder, fs.existsSync(folder) || fill(folder, make, onWait));
  await entries.get(folder);
  fs.utimesSync(folder, new Date(), new Date());
  return folder;
}

/** Removes the entries that no build has used for a month, and what killed builds left. */
export function pruneCache() {
  for (const name of fs.readdirSync(CACHE)) {
    const [entry, draft] = /-[0-9a-f]{24}(\.draft-\w+)?$/.exec(name) ?? [];
    const stat = entry && fs.statSync(path.join(CACHE, name), { throwIfNoEntry: false });
    if (stat && Date.now() - stat.mtimeMs > (draft ? DAY : KEPT_DAYS * DAY))
      fs.rmSync(path.join(CACHE, name), { recursive: true, force: true });
  }
}
