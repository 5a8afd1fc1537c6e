// Many projects test their components under jsdom, which has custom elements but neither media nor layout.
import fs from 'node:fs';
import { JSDOM, VirtualConsole } from 'jsdom';
import { expect, onTestFinished, test } from 'vitest';

const script = fs.readFileSync(new URL('../../../dist/anyvideo.iife.js', import.meta.url), 'utf8');

function openWindow() {
  const thrown = [];
  const virtualConsole = new VirtualConsole().on('jsdomError', (error) => {
    if (error.type !== 'not implemented') thrown.push(error.detail?.stack ?? error.stack);
  });
  const { window } = new JSDOM('', { url: 'http://127.0.0.1/', runScripts: 'outside-only', virtualConsole });
  onTestFinished(() => window.close());
  window.console.warn = () => {};
  window.eval(script);
  return { window, thrown };
}

test.each(['any-video', 'any-audio'])('<%s> can be made, set up and removed under jsdom', async (tag) => {
  const { window, thrown } = openWindow();
  const element = window.document.createElement(tag);
  element.innerHTML = '<track kind="subtitles" src="film.vtt">';
  Object.assign(element, {
    src: 'film.mkv',
    width: 320,
    muted: true,
    controls: true,
    poster: 'poster.png',
    volume: 0.5,
  });
  window.document.body.append(element);
  expect([element.paused, element.readyState, element.volume]).toEqual([true, 0, 0.5]);

  // Nothing can play there, which the element reports in the ordinary way.
  await expect(element.play()).rejects.toMatchObject({ name: 'NotSupportedError' });
  expect(element.error.code).toBe(4);
  element.remove();
  expect(thrown).toEqual([]);
});
