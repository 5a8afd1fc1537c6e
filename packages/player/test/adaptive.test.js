import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Downloads } from '../src/adaptive/downloads';
import { sustainable } from '../src/adaptive/renditions';

test('the variants to switch among are never none, share a codec, and are smooth if any is', () => {
  const variant = fc.record({
    bandwidth: fc.nat(),
    video: fc.record({
      width: fc.nat(4000),
      height: fc.nat(4000),
      codecs: fc.constantFrom('avc1.1', 'avc1.2', 'hvc1.1'),
    }),
    decodingInfos: fc.tuple(fc.record({ smooth: fc.boolean(), powerEfficient: fc.boolean() })),
  });
  const isSmooth = ({ decodingInfos: [info] }) => info.smooth;
  const isSmoothInBrowser = ({ decodingInfos: [info] }) => info.smooth && info.powerEfficient;
  const property = fc.property(fc.array(variant, { minLength: 1 }), (variants) => {
    const chosen = sustainable(variants);
    expect(new Set(chosen.map(({ video }) => video.codecs.slice(0, 4))).size).toBe(1);
    expect(chosen.every(isSmooth)).toBe(variants.some(isSmooth));
    expect(chosen.some(isSmoothInBrowser)).toBe(variants.some(isSmoothInBrowser));
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  [{ status: 503 }, { starvedFor: -Infinity }, 100],
  [{ status: 429 }, { starvedFor: 29 }, 100],
  [{}, { starvedFor: 29 }, 100],
  [{ status: 503 }, { starvedFor: 31 }, 0],
  [{ status: 404 }, { starvedFor: 0 }, 1],
  [{ status: 404 }, { starvedFor: 0, isLive: true }, 100],
  [{ status: 403 }, { starvedFor: 0, isLive: true }, 1],
  [{ cause: 'a server that has never answered' }, { starvedFor: 0 }, 1],
])('of 100 failures with %j while %j, %i are tried again', (failure, { starvedFor, isLive = false }, retries) => {
  const downloads = new Downloads({}, { starvedFor: () => starvedFor, isLive: () => isLive });
  const answers = Array.from({ length: 100 }, () => downloads.shouldRetry({ url: 'http://127.0.0.1/a', ...failure }));
  expect(answers.filter(Boolean)).toHaveLength(retries);
});
