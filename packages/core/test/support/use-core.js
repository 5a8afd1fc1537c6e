import { useBrowser } from '../../../../test/support/browser.js';

/** Like useBrowser, over a FakePlayer. `run` evaluates a function in a fresh page. */
export function useCore(options) {
  const session = useBrowser({ entry: 'packages/core/test/support/page.js', ...options });
  session.run = async (inPage, argument) => (await session.open()).evaluate(inPage, argument);
  return session;
}
