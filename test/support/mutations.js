// Damages our own fixtures in seeded ways, and sees that each still plays or fails in time.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';

const MEDIA = path.join(import.meta.dirname, '../fixtures/media');
/** These are slow by design, damaged or not. */
const HUGE = /8k|too-large/;

const place = fc.nat(99_999).map((n) => n / 100_000);
/** Headers are small, and where most of the parsing happens. */
const hotPlace = fc.oneof(
  place,
  place.map((at) => at / 20),
  place.map((at) => 1 - at / 20),
);
const damage = fc.oneof(
  fc.record({ cutAt: place }),
  fc.record({
    pokes: fc.array(fc.tuple(hotPlace, fc.uint8Array({ minLength: 1, maxLength: 4 })), { minLength: 1, maxLength: 12 }),
  }),
  fc.record({ fill: fc.constantFrom(0, 0xff, 0x7f), at: hotPlace, length: fc.constantFrom(4, 8, 200, 3000) }),
  fc.record({ dropAt: hotPlace, length: fc.integer({ min: 1, max: 2000 }) }),
);

function apply(bytes, how) {
  const offset = (at) => Math.floor(at * bytes.length);
  if ('cutAt' in how) return bytes.subarray(0, offset(how.cutAt));
  if ('dropAt' in how)
    return Buffer.concat([bytes.subarray(0, offset(how.dropAt)), bytes.subarray(offset(how.dropAt) + how.length)]);
  if ('fill' in how) return bytes.fill(how.fill, offset(how.at), Math.min(offset(how.at) + how.length, bytes.length));
  for (const [at, values] of how.pokes) Buffer.from(values).copy(bytes, offset(at));
  return bytes;
}

export const COMMON = ['files', 'codecs'];
export const RARE = ['rare', 'every-format'];

/** `count` damaged files, each made from a fixture in one of the `folders`. */
export function mutations(count, seed, folders = [...COMMON, ...RARE]) {
  const names = folders
    .flatMap((folder) => fs.readdirSync(path.join(MEDIA, folder)).map((name) => `${folder}/${name}`))
    .filter((name) => !HUGE.test(name) && !/\.(json|packet)$/.test(name));
  const cases = fc.record({ name: fc.constantFrom(...names), how: damage, decoder: fc.constantFrom('auto', 'wasm') });
  return fc.sample(cases, { numRuns: count, seed, unbiased: true }).map((entry) => ({
    ...entry,
    base64: apply(fs.readFileSync(path.join(MEDIA, entry.name)), entry.how).toString('base64'),
  }));
}

/** Runs in a page with an element `v`. Gives 'played' or 'error: ...', or 'stuck ...' after `patience` milliseconds. */
export async function playOrFail({ base64, decoder, patience }) {
  const srcObject = new Blob([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))]);
  Object.assign(v, { decoder, defaultPlaybackRate: 16, srcObject });
  v.play().catch(() => {});
  const deadline = performance.now() + patience;
  // Damage may stretch the timeline to hours, and no fixture is longer than this.
  await until(() => v.error || v.ended || v.currentTime > 10 || performance.now() > deadline);
  if (v.error) return `error: ${v.error.message}`;
  return v.ended || v.currentTime > 10 ? 'played' : `stuck at ${v.currentTime} s in ready state ${v.readyState}`;
}
