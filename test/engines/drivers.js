// Firefox and WebKitGTK behind one small interface: goto, evaluate, click, screenshot and close. Both need a display.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { serve } from '../../scripts/static-server.mjs';

const which = (...names) =>
  execFileSync('sh', ['-c', names.map((name) => `command -v ${name}`).join(' || ')])
    .toString()
    .trim();

export async function startDisplay() {
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '800x600x24'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  await once(xvfb, 'spawn');
  const [number] = await once(xvfb.stdout, 'data');
  return { env: { ...process.env, DISPLAY: `:${Number(number)}` }, close: () => xvfb.kill() };
}

export async function startFirefox(env) {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: process.env.FIREFOX ?? which('firefox-esr', 'firefox'),
    // Headless, it has no WebGL2.
    headless: false,
    timeout: 120_000,
    env,
  });
  const [page] = await browser.pages();
  return {
    version: await browser.version(),
    goto: (url) => page.goto(url, { timeout: 0 }),
    evaluate: (run, argument) => page.evaluate(run, argument),
    click: (selector) => page.click(selector),
    screenshot: async () => Buffer.from(await page.screenshot()),
    close: () => browser.close(),
  };
}

/** Speaks https://w3c.github.io/webdriver/ to WebKitWebDriver, which no library that we use drives. */
export async function startWebKit(env) {
  const placeholder = await serve({});
  await placeholder.close();
  const driver = spawn('WebKitWebDriver', [`--port=${new URL(placeholder.origin).port}`], {
    env,
    stdio: 'ignore',
    detached: true,
  });
  await once(driver, 'spawn');
  let base = placeholder.origin;
  async function send(method, route, body) {
    const response = await fetch(base + route, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  const stop = () => process.kill(-driver.pid);
  while (driver.exitCode === null && !(await send('GET', '/status').catch(() => null))) await sleep(50);
  const capabilities = { alwaysMatch: { timeouts: { script: 100_000 } } };
  const session = await send('POST', '/session', { capabilities }).catch((error) => {
    stop();
    throw error;
  });
  base += `/session/${session.sessionId}`;
  return {
    version: `WebKitGTK ${session.capabilities.browserVersion}`,
    goto: (url) => send('POST', '/url', { url }),
    async evaluate(run, argument = null) {
      const script = `const [argument, done] = arguments;
        (async () => (${run})(argument ?? undefined))().then((value) => done({ value }), (error) => done({ failure: String(error) }));`;
      const { value, failure } = await send('POST', '/execute/async', { script, args: [argument] });
      if (failure) throw new Error(failure);
      return value;
    },
    async click(selector) {
      const [id] = Object.values(await send('POST', '/element', { using: 'css selector', value: selector }));
      await send('POST', `/element/${id}/click`, {});
    },
    screenshot: async () => Buffer.from(await send('GET', '/screenshot'), 'base64'),
    close: () => send('DELETE', '').finally(stop),
  };
}
