import { expect, test } from 'vitest';
import { useBrowser } from '../../../../test/support/browser.js';
import { cuesOn, expectTexts, seek, showing, subtitleHelpers, video } from './support.js';

/** The first two blocks fill the limit exactly. */
const LONG_STYLES = [
  'WEBVTT',
  `STYLE\n${'::cue { color: rgb(1, 2, 3) }'.padEnd(262_000)}`,
  `STYLE\n${'::cue { font-style: italic }'.padEnd(144)}`,
  'STYLE\n::cue { color: rgb(4, 5, 6) }',
  '00:01.000 --> 00:09.000\nStyled',
].join('\n\n');

const requests = [];
const session = useBrowser({
  routes: {
    '/file/': (_request, response, url) => response.end(Buffer.from(url.searchParams.get('hex'), 'hex')),
    '/long-styles.vtt': (_request, response) => response.end(LONG_STYLES),
    '/spy/': (request, response) => response.end(String(requests.push(request.url))),
  },
});

const track = (name, content, attributes = '') =>
  `<track ${attributes} src="/file/${name}?hex=${Buffer.from(content).toString('hex')}">`;
const cue = (text, settings = '', times = '00:01.000 --> 00:09.000') => `${times} ${settings}\n${text}`;

/** The picture is 640x360, with 20 pixels of bar above and below. */
const show = (blocks, before = '') =>
  showing(
    session,
    before + video('grey.mp4', track('a.vtt', ['WEBVTT', ...blocks].join('\n\n')), 'width="640" height="400"'),
    2,
    {
      viewport: { width: 640, height: 400 },
    },
  );

async function boxOf(page, text) {
  const { x, y, width, height } = await page.locator('[part~="cue-box"]', { hasText: text }).boundingBox();
  return { left: x, top: y, right: x + width, bottom: y + height };
}

const near = (value) => expect.closeTo(value, 0);
const styleOf = (locator, name) => locator.evaluate((node, property) => getComputedStyle(node)[property], name);

test('cues lie where their settings put them on the picture', async () => {
  const page = await show([
    cue('Plain'),
    cue('Top', 'line:0'),
    cue('Placed', 'position:25%,line-left size:50% line:50%,end'),
    cue('Upright', 'vertical:rl line:0 position:50% size:50%'),
  ]);
  expect(await boxOf(page, 'Plain')).toMatchObject({ left: 0, right: 640, bottom: near(380 - 9) });
  expect(await boxOf(page, 'Top')).toMatchObject({ top: near(20 + 9) });
  expect(await boxOf(page, 'Placed')).toMatchObject({ left: 160, right: 480, bottom: near(200) });
  expect(await boxOf(page, 'Upright')).toMatchObject({ right: near(640 - 16), top: 110, bottom: 290 });

  await page.evaluate(() => Object.assign(media(), { width: 320, height: 180 }).width);
  await expect.poll(() => boxOf(page, 'Placed')).toMatchObject({ left: 80, right: 240, bottom: near(90) });
});

test('a later cue stacks above an earlier one, and stays put when that ends', async () => {
  const page = await show([
    cue('One\ntwo', '', '00:01.000 --> 00:04.000'),
    cue('Later', '', '00:01.500 --> 00:09.000'),
  ]);
  const later = await boxOf(page, 'Later');
  expect(later.bottom).toEqual(near((await boxOf(page, 'One')).top));
  await seek(page, 5);
  await expectTexts(page, ['Later']);
  expect(await boxOf(page, 'Later')).toEqual(later);
});

test('a vertical cue and a horizontal one show together', async () => {
  const page = await show([cue('Across'), cue('Down', 'vertical:rl line:0')]);
  await expectTexts(page, ['Across', 'Down']);
});

test('cues rise above the controls', async () => {
  const page = await show([cue('Plain')]);
  await page.evaluate(() => media().style.setProperty('--anyvideo-controls-inset', '60px'));
  await expect.poll(() => boxOf(page, 'Plain')).toMatchObject({ bottom: near(400 - 60 - 9) });
});

test('a region holds its newest lines', async () => {
  const region = 'REGION\nid:r width:50% lines:2 regionanchor:0%,0% viewportanchor:10%,25%';
  const page = await show([region, ...['One', 'Two', 'Three'].map((text) => cue(text, 'region:r'))]);
  const { y, height } = await page.locator('[part~="cue-region"]').boundingBox();
  expect(y).toBe(20 + 90);
  expect(await boxOf(page, 'Two')).toMatchObject({ left: 64, right: 384, top: near(y) });
  expect(await boxOf(page, 'Three')).toMatchObject({ bottom: near(y + height) });
});

test('classes, voices, ids and timestamps can be styled by the file', async () => {
  const style = `STYLE
::cue { font-style: italic }
::cue(v[voice="Ann"]) { color: rgb(1, 2, 3) }
::cue(#intro) { background: rgb(4, 5, 6) }
::cue(:past) { opacity: 0.5 }`;
  const page = await show([
    style,
    `intro\n${cue('<v Ann>Voice</v><c.yellow.bg_blue>Class</c>')}`,
    cue('Sung <00:05.000>next'),
  ]);
  expect(await styleOf(page.getByText('Voice'), 'color')).toBe('rgb(1, 2, 3)');
  expect(await styleOf(page.getByText('Class'), 'color')).toBe('rgb(255, 255, 0)');
  expect(await styleOf(page.getByText('Class'), 'fontStyle')).toBe('italic');
  expect(await styleOf(page.locator('#intro'), 'backgroundColor')).toBe('rgb(4, 5, 6)');
  const opacities = () => Promise.all(['Sung', 'next'].map((text) => styleOf(page.getByText(text), 'opacity')));
  expect(await opacities()).toEqual(['1', '1']);
  await seek(page, 6);
  await expect.poll(opacities).toEqual(['0.5', '1']);
});

test('STYLE blocks past the limit on their length are ignored', async () => {
  const page = await showing(session, video('grey.mp4', '<track src="/long-styles.vtt">'), 2);
  expect(await styleOf(cuesOn(page), 'fontStyle')).toBe('italic');
  expect(await styleOf(cuesOn(page), 'color')).toBe('rgb(1, 2, 3)');
});

test('the page themes cues with custom properties and parts', async () => {
  const css =
    'any-video { --anyvideo-cue-color: rgb(1, 2, 3); --anyvideo-cue-scale: 2 } ::part(cue-future) { color: rgb(4, 5, 6) }';
  const page = await show([cue('Sung <00:05.000>next')], `<style>${css}</style>`);
  expect(await styleOf(page.getByText('Sung'), 'color')).toBe('rgb(1, 2, 3)');
  expect(await styleOf(page.getByText('Sung'), 'fontSize')).toBe('36px');
  expect(await styleOf(page.getByText('next'), 'color')).toBe('rgb(4, 5, 6)');
});

test("a file's markup and styles cannot fetch, run or leave the cue", async () => {
  const style = `STYLE
@import url(/spy/import);
::cue { background-image: url(/spy/image); position: fixed; color: rgb(1, 2, 3) }
:host, div, ::cue(b) { opacity: 0 }`;
  const page = await show([style, cue('<img src=/spy/tag><script>throw 1</script>&lt;b&gt;')]);
  await expectTexts(page, ['throw 1<b>']);
  const styles = await Promise.all(['color', 'position', 'backgroundImage'].map((name) => styleOf(cuesOn(page), name)));
  expect(styles).toEqual(['rgb(1, 2, 3)', 'static', 'none']);
  expect(await styleOf(page.locator('[part~="cue-box"]'), 'opacity')).toBe('1');
  expect(await cuesOn(page).locator('img, script, b').count()).toBe(0);
  expect(requests).toEqual([]);
});

test("a script's cues show as they are edited, within the limits on number and length", async () => {
  const page = await show([cue('File')]);
  await page.evaluate(() => {
    media().textTracks[0].mode = 'hidden';
    window.added = Object.assign(media().addTextTrack('captions'), { mode: 'showing' });
    added.addCue(new VTTCue(0, 9, 'Added'));
  });
  await expectTexts(page, ['Added']);
  await page.evaluate(() => Object.assign(added.cues[0], { text: 'x'.repeat(1e6) }).id);
  await expectTexts(page, ['x'.repeat(4096)]);
  await page.evaluate(() => {
    for (let count = 0; count < 300; count++) added.addCue(new VTTCue(1, 9, 'More'));
  });
  await expect.poll(() => page.locator('[part~="cue"]').count()).toBe(48);
});

test('an SRT file in a legacy code page shows, with its colour and place', async () => {
  const srt = Buffer.from(
    '1\r\n00:00:01,000 --> 00:00:03,000\r\n{\\an8}<font color="#ff8000">\xc4\xe0</font>\r\n',
    'latin1',
  );
  const page = await showing(session, video('grey.mp4', track('a.srt', srt, 'srclang="ru"')), 2);
  expect(await styleOf(page.getByText('Да'), 'color')).toBe('rgb(255, 128, 0)');
  expect((await boxOf(page, 'Да')).top).toBeLessThan(10);
});

test('cues keep their styles when the element moves to another document', async () => {
  const page = await show(
    ['STYLE\n::cue { color: rgb(1, 2, 3) }', cue('Moved')],
    '<iframe style="position:absolute"></iframe>',
  );
  await expectTexts(page, ['Moved']);
  await page.evaluate(() => frames[0].document.body.append(media()));
  const moved = page.frameLocator('iframe').locator('[part~="cue"]');
  await expect.poll(() => styleOf(moved, 'color')).toBe('rgb(1, 2, 3)');
  expect(await styleOf(moved, 'backgroundColor')).toBe('rgba(0, 0, 0, 0.8)');
});

test('WebVTT without its signature fails to load', async () => {
  const page = await session.open(video('grey.mp4', track('a.vtt', cue('Text'), 'default')), { init: subtitleHelpers });
  await expect.poll(() => page.evaluate(() => document.querySelector('track').readyState)).toBe(3);
});
