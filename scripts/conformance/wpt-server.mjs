// Serves a web-platform-tests checkout, with every use of the native elements rewritten on the way.
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../bundle.mjs';
import { sendFile, serve } from '../static-server.mjs';

/** The DOM methods that take a tag name or selector. Tests call `NAME$` instead, which translates it. */
const BY_TAG = ['createElement', 'getElementsByTagName', 'querySelector', 'querySelectorAll'];

const INTERFACES = [
  ...['TimeRanges', 'MediaError', 'TextTrack', 'TextTrackList', 'TextTrackCueList', 'TrackEvent'],
  ...['AudioTrack', 'AudioTrackList', 'VideoTrack', 'VideoTrackList'],
];

// Declarations shadow the globals for the test without replacing them.
const SHIM = String.raw`
  if (location.pathname.startsWith('/media-source/')) AnyVideo.installMediaSource?.();
  const { AnyMediaElement: HTMLMediaElement, AnyVideoElement: HTMLVideoElement, AnyAudioElement: HTMLAudioElement } = AnyVideo;
  ${INTERFACES.map((name) => `const ${name} = AnyVideo.${name} ?? window.${name};`).join('\n')}
  const Audio = function (src) {
    return Object.assign(new HTMLAudioElement(), { preload: 'auto' }, src === undefined ? {} : { src });
  };
  for (const name of ${JSON.stringify(BY_TAG)})
    for (const { prototype } of [Document, DocumentFragment, Element]) prototype[name + '$'] = function (text) {
      return this[name](text.replace(/(?<![\w#.-])(video|audio)(?![\w-])/g, 'any-$1'));
    };`;

const EMPTY_ELEMENTS = `
  window.AnyVideo = { AnyMediaElement: class extends HTMLElement {} };
  for (const kind of ['Video', 'Audio'])
    customElements.define('any-' + kind.toLowerCase(), AnyVideo['Any' + kind + 'Element'] = class extends AnyVideo.AnyMediaElement {});`;

const reporter = (slow) => `
  setup({ output: false, timeout_multiplier: ${slow} });
  add_completion_callback((tests, harness) => {
    const failed = [...tests, harness].filter(({ status }) => status !== 0);
    window.failures = failed.map(({ name, message }) => (name ?? 'The harness') + ': ' + (message ?? 'timed out'));
  });`;

function rewrite(source, isHtml, elementsScript) {
  const swapped = source
    .replace(/(<\/?)(video|audio)(?=[\s>/])/g, '$1any-$2')
    .replace(new RegExp(`\\.(${BY_TAG.join('|')})\\(`, 'g'), (_, name) => `.${name}$(`);
  const scripts = `<script src="${elementsScript}"></script><script src="/shim.js"></script>`;
  return isHtml ? swapped.replace(/^((?:\xEF\xBB\xBF)?(?:\s*<!doctype[^>]*>)?)/i, `$1${scripts}`) : swapped;
}

/** `implementation` is 'product', 'native' or 'empty'. */
export function serveWpt(wpt, implementation, slow) {
  const elementsScript = implementation === 'empty' ? '/empty.js' : '/dist/anyvideo.iife.js';
  const send = (response, type, body) => response.writeHead(200, { 'content-type': `text/${type}` }).end(body);
  const script = (body) => (_request, response) => send(response, 'javascript', body);

  function answer(request, response, { pathname }) {
    let file = path.join(wpt, pathname);
    // Tests choose an extension by canPlayType(), and some media exists only as MP4.
    if (!fs.existsSync(file)) file = file.replace(/\.webm$/, '.mp4');
    // Cue files too, since a test may compare their text with a string of its own.
    const isTest = /\.(html|js|vtt)$/.test(file) && !pathname.startsWith('/resources/') && fs.existsSync(file);
    if (!isTest || implementation === 'native') return sendFile(request, response, file);
    const type = path.extname(file).slice(1).replace('js', 'javascript');
    // Latin-1 keeps the bytes of a file in any encoding.
    const text = rewrite(fs.readFileSync(file, 'latin1'), type === 'html', elementsScript);
    send(response, type, Buffer.from(text, 'latin1'));
  }

  return serve({
    '/dist/': path.join(root, 'dist'),
    '/shim.js': script(SHIM),
    '/empty.js': script(EMPTY_ELEMENTS),
    '/resources/testharnessreport.js': script(reporter(slow)),
    '/': (request, response, url) => {
      // The one feature of WPT's own server that these tests use: ?pipe=trickle(dSECONDS) delays the answer.
      const seconds = /trickle\(d(\d+)\)/.exec(url.searchParams.get('pipe'))?.[1] ?? 0;
      setTimeout(answer, seconds * 1000, request, response, url).unref();
    },
  });
}
