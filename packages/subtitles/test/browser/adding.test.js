// A viewer adds subtitle files to a film, and adjusts their time and size.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { FIXTURES, useBrowser } from '../../../../test/support/browser.js';
import { button, choice, item } from '../../../../test/widget/support.js';
import { cuesOn, expectExtent, expectTexts, extentOf, seek, showing, subtitleHelpers, video } from './support.js';

const STRICT = `<!doctype html><script src="/dist/anyvideo.iife.js"></script><any-video preload="auto"></any-video>`;
const POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'; trusted-types *";
const session = useBrowser({
  routes: {
    '/strict': (_request, response) =>
      response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': POLICY }).end(STRICT),
  },
});

const CONTROLS = 'controls width="640" height="360"';
const srt = (text) => `1\n00:00:01,000 --> 00:00:03,000\n${text}\n`;
const vtt = (text, mark = '.') => `WEBVTT\n\n00:00:01${mark}000 --> 00:00:03${mark}000\n${text}\n`;
const ass = (events, heading = '[Events]') => `[Script Info]
ScriptType: v4.00+
PlayResX: 320
PlayResY: 180

[V4+ Styles]
Format: Name, Fontname, Fontsize, PrimaryColour, Outline, Shadow, Alignment, MarginV, ScaleX, ScaleY
Style: Default,Arial,30,&H000000FF,0,0,2,2,100,100

${heading}
Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text
${events}`;
const line = (text, mark = '.') => `Dialogue: 0,0:00:01${mark}00,0:00:03${mark}00,Default,,0,0,0,,${text}\n`;
const sidecar = (name) => [name, fs.readFileSync(path.join(FIXTURES, 'sidecars', name))];

async function drop(page, ...files) {
  await page
    .getByRole('group')
    .first()
    .evaluate(
      (target, list) => {
        const dataTransfer = new DataTransfer();
        for (const [name, bytes] of list) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
        target.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true, composed: true }));
      },
      files.map(([name, content]) => [name, [...Buffer.from(content)]]),
    );
}

async function openSubtitlesMenu(page) {
  await page.mouse.move(300, 100);
  await button(page, 'Settings').click();
  await item(page, /^Subtitles/).click();
}

async function pick(page, name, content) {
  await openSubtitlesMenu(page);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), item(page, 'Add subtitles').click()]);
  await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
}

async function chooseSize(page, name) {
  await openSubtitlesMenu(page);
  await item(page, 'Subtitle size').click();
  await choice(page, name).click();
  await page.getByRole('menu').waitFor({ state: 'hidden' });
}

const widthOf = async (page, color) => {
  const [left, , right] = (await extentOf(page, color)) ?? [0, 0, 0];
  return right - left;
};

test('a picked file replaces the subtitles, and an unreadable one leaves them', async () => {
  const page = await showing(session, video('srt.mkv', '', CONTROLS), 2);
  await pick(page, 'film.pl.srt', srt('Dodane'));
  await expectTexts(page, ['Dodane']);
  expect(await cuesOn(page).getAttribute('lang')).toBe('pl');
  await drop(page, ['empty.srt', '']);
  await page.getByText('No subtitles could be read from empty.srt.').first().waitFor();
  const causes = await page.evaluate(() =>
    Promise.all(
      [new File([], 'a.srt'), new File(['Hello'], 'b.srt'), new File(['WEBVTT'], 'c.vtt'), '/missing.srt'].map(
        (source) =>
          media()
            .addSubtitles(source)
            .catch(({ message }) => message),
      ),
    ),
  );
  expect(causes.join('\n')).toMatch(/a.srt is empty.\nb.srt is in no known.*\nc.vtt has no cue.*\n.*HTTP status 404/);
  await expectTexts(page, ['Dodane']);
  expect(await page.evaluate(() => media().textTracks.length)).toBe(3);
});

test('under a strict policy, a file added before the film stays through load(), and goes with the source', async () => {
  const page = await session.open('', { init: subtitleHelpers });
  await page.goto(`${session.origin}/strict`);
  await page.evaluate(async (text) => {
    media().setAttribute('subtitlelang', 'fr');
    await media().addSubtitles(new File([text], 'early.srt'));
    media().src = '/media/subtitles/srt.mkv';
    await once(media(), 'loadeddata');
    media().load();
    await once(media(), 'loadeddata');
  }, srt('Early'));
  await seek(page, 2);
  await expectTexts(page, ['Early']);
  const left = await page.evaluate(async () => {
    media().src = '/media/subtitles/grey.mp4';
    await once(media(), 'loadeddata');
    return media().textTracks.length;
  });
  expect(left).toBe(0);
});

test.each(['srt.mkv', 'ass.mkv', 'pgs.mkv'])('Z and X move the subtitles of %s in time', async (file) => {
  const page = await showing(session, video(file, '', CONTROLS), 1.05);
  const isShown = async () => (file === 'srt.mkv' ? await cuesOn(page).count() : await widthOf(page, 'red')) > 0;
  await expect.poll(isShown).toBe(true);
  await page.evaluate(() => media().focus());
  await page.keyboard.press('x');
  await expect.poll(isShown).toBe(false);
  await page.keyboard.press('z');
  await expect.poll(isShown).toBe(true);
  // These cues lie beyond what has been read.
  await page.evaluate(() => Object.assign(media(), { subtitleDelay: -43 }) && undefined);
  if (file === 'srt.mkv') await expectTexts(page, ['Second café']);
  else await expect.poll(() => widthOf(page, 'blue')).toBe(200);
});

test('the size in the menu applies to text, to ASS dialogue and to bitmaps', async () => {
  const page = await showing(session, video('srt.mkv', '', CONTROLS), 2);
  const fontSize = () => cuesOn(page).evaluate((cue) => getComputedStyle(cue).fontSize);
  expect(await fontSize()).toBe('18px');
  await chooseSize(page, '200%');
  await expect.poll(fontSize).toBe('36px');
  await drop(page, sidecar('film.sup'));
  await expect.poll(() => widthOf(page, 'red')).toBe(320);
  await chooseSize(page, '100%');
  await expect.poll(() => widthOf(page, 'red')).toBe(160);

  await drop(page, ['a.ass', ass(line('HHHHHH'))]);
  await expect.poll(() => widthOf(page, 'red')).toBeGreaterThan(200);
  const normal = await widthOf(page, 'red');
  await chooseSize(page, '50%');
  await expect.poll(async () => Math.abs((await widthOf(page, 'red')) - normal / 2)).toBeLessThan(8);
});

test('ASS dialogue rises over the bar, and a sign stays', async () => {
  const page = await showing(session, video('srt.mkv', '', CONTROLS), 2);
  const sign = String.raw`{\an7\pos(0,20)\c&HFF0000&\p1}m 0 0 l 40 0 40 20 0 20`;
  await drop(page, ['a.ass', ass(line('HHH') + line(sign))]);
  await expectExtent(page, 'blue', [0, 40, 80, 80]);
  const bar = await page.getByRole('slider', { name: 'Seek' }).boundingBox();
  const bottom = async () => (await extentOf(page, 'red'))?.[3];
  await expect.poll(bottom).toBeLessThanOrEqual(bar.y + bar.height / 2);
  await page.evaluate(() => media().removeAttribute('controls'));
  await expect.poll(bottom).toBeGreaterThan(335);
});

const TTML = `<?xml version="1.0"?><tt xmlns="http://www.w3.org/ns/ttml" xmlns:tts="http://www.w3.org/ns/ttml#styling">
<body><div><p begin="00:00:01.000" end="3s">Déjà <span tts:fontStyle="italic">vu</span></p></div></body></tt>`;
const SAMI = `<SAMI><HEAD><STYLE><!-- .FR { lang: fr } .EN { lang: en } --></STYLE></HEAD><BODY>
<SYNC Start=1000><P Class=FR>D&eacute;j&#224; <i>vu</i><P Class=EN>Seen\n<SYNC Start=3000><P Class=FR>&nbsp;</BODY></SAMI>`;

test('text files give the cues of a clean file, however they were saved', async () => {
  const page = await showing(session, video('srt.mkv', '', CONTROLS), 2);
  const warnings = [];
  page.on('console', (message) => warnings.push(message.text()));
  for (const [name, content] of Object.entries({
    'utf16.vtt': Buffer.from(`\ufeff${vtt('Déjà vu')}`, 'utf16le'),
    'latin.vtt': Buffer.from(vtt('Déjà vu'), 'latin1'),
    'commas.vtt': vtt('Déjà vu', ','),
    'commas.ass': ass(line('Déjà vu', ',')),
    'headless.ass': ass(line('Déjà vu'), ''),
    'mistyped.srt': `${srt('Déjà vu')}\n2\n00:00:04,000 --> 00:00:O5,000\nLost\n`,
    'a.ttml': TTML,
    'a.smi': SAMI,
    'stated.sub': '{1}{1}25\n{25}{75}{y:i}Déjà vu\n',
    'by-the-video.sub': '{2}{6}Déjà vu\n',
  })) {
    await drop(page, [name, content]);
    const shown = () => {
      const { label, cues } = [...media().textTracks].find(({ mode }) => mode === 'showing');
      return [label, ...[...cues].map((cue) => [cue.startTime, cue.endTime, cue.getCueAsHTML().textContent])];
    };
    await expect.poll(() => page.evaluate(shown)).toEqual([name, [1, 3, 'Déjà vu']]);
  }
  await expectTexts(page, ['Déjà vu']);
  expect(warnings.join('\n')).toMatch(/latin.vtt is not Unicode.*mistyped.srt is left out: line 6 has the timing/s);
});

test.each([
  ['UTF-16', Buffer.from(`\ufeff${vtt('Déjà vu')}`, 'utf16le')],
  ['Windows-1252, with commas', Buffer.from(vtt('Déjà vu', ','), 'latin1')],
])('a <track> reads WebVTT in %s', async (_how, bytes) => {
  const track = `<track src="data:text/vtt;base64,${bytes.toString('base64')}">`;
  await expectTexts(await showing(session, video('grey.mp4', track), 2), ['Déjà vu']);
});

test.each([[['film.sup']], [['film.sub', 'film.idx']]])(
  'the bitmaps of %s show at their time and place',
  async (names) => {
    const page = await showing(session, video('srt.mkv', '', CONTROLS), 2);
    await drop(page, ...names.map(sidecar));
    await expectExtent(page, 'red', [240, 240, 400, 280]);
    await seek(page, 3.5);
    await expectExtent(page, 'red', null);
    await seek(page, 50);
    await expectExtent(page, 'blue', [160, 40, 360, 80]);
  },
);

test('the address of an .idx brings its .sub, and half a VobSub is refused', async () => {
  const page = await showing(session, video('srt.mkv'), 2);
  await page.evaluate(() =>
    media()
      .addSubtitles('/media/sidecars/film.idx')
      .then(() => {}),
  );
  await expectExtent(page, 'red', [120, 120, 200, 140]);
  const half = page.evaluate(async () => media().addSubtitles(await (await fetch('/media/sidecars/film.sub')).blob()));
  await expect(half).rejects.toThrow('must be added together');
});

test('a seek into a long embedded cue shows it, also from behind a shorter one', async () => {
  await expectTexts(await showing(session, video('../sidecars/long-srt.mkv'), 100), ['Long']);
  await expectExtent(await showing(session, video('../sidecars/long-pgs.mkv'), 100), 'blue', [80, 20, 180, 40]);
});
