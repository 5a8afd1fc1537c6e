import fc from 'fast-check';
import { expect, test } from 'vitest';
import { useCore } from './support/use-core.js';

const { run } = useCore();

test('regions, style sheets and alignments are reachable from the cues', async () => {
  const file = `WEBVTT

STYLE
::cue { color: red }

REGION
id:left width:40% lines:2
regionanchor:0%,50% viewportanchor:10%,90% scroll:up

00:00.000 --> 00:01.000 region:left position:10%,line-right
In the region

STYLE
::cue { color: blue }

second
00:01.000 --> 00:02.000 region:left line:-2,end
On its own line`;
  const result = await run((file) => {
    const [first, second] = Lib.parseWebVtt(file);
    const { id, width, lines, regionAnchorY, viewportAnchorX, scroll } = first.region;
    return [
      [id, width, lines, regionAnchorY, viewportAnchorX, scroll],
      [first.id, second.id, first.positionAlign, second.lineAlign, second.line, second.region ?? null],
      second.styleSheets,
    ];
  }, file);
  expect(result).toEqual([
    ['left', 40, 2, 50, 10, 'up'],
    ['', 'second', 'line-right', 'end', -2, null],
    ['::cue { color: red }'],
  ]);
});

test("random files, valid and broken, parse as the browser's own parser reads them", async () => {
  const mostly = (good, ...bad) => fc.oneof({ arbitrary: good, weight: 6 }, fc.constantFrom(...bad));
  const time = mostly(
    fc.constantFrom('00:00.000', '00:01.250', '59:59.999', '1:00:00.000', '100:02:03.004'),
    ...['0:01.000', '00:60.000', '60:00.000', '00:01.00', '00:01.0000', '00:01,000'],
  );
  const setting = mostly(
    fc.constantFrom('line:3', 'line:-1', 'line:12.5%', 'position:30%', 'size:50%', 'align:end', 'vertical:rl'),
    ...['line:', 'line:1-', 'line:101%', 'position:30', 'size:-5%', 'align:middle', 'Vertical:lr', ':x'],
  );
  const timings = fc
    .tuple(time, mostly(fc.constant(' --> '), '-->', '\t--> ', ' -> '), time, fc.array(setting, { maxLength: 3 }))
    .map(([start, arrow, end, settings]) => [start + arrow + end, ...settings].join(' '));
  const line = fc.oneof(timings, fc.constantFrom('', '', 'id', 'Some <b>text</b>', 'NOTE x', ' ', 'é\0'));
  const file = fc
    .tuple(
      mostly(fc.constantFrom('WEBVTT', '\uFEFFWEBVTT', 'WEBVTT title'), 'WEBVTTX', 'webvtt'),
      fc.array(line, { maxLength: 12, size: 'max' }),
      fc.constantFrom('\n', '\r\n', '\r'),
    )
    .map(([signature, lines, newline]) => [signature, '', ...lines, ''].join(newline));

  const [ours, native] = await run(
    async (files) => {
      // Not the id: after a block of junk, Chromium takes its last line for one, and the spec does not.
      const fields = 'startTime endTime text line snapToLines position size align vertical'.split(' ');
      const describe = (file, cues) => [file, cues?.map((cue) => fields.map((name) => cue[name]).join('|')).sort()];
      const parseNatively = (file) =>
        new Promise((resolve) => {
          const element = document.createElement('track');
          element.onload = () => resolve(describe(file, [...element.track.cues]));
          element.onerror = () => resolve(describe(file, null));
          element.src = `data:text/vtt,${encodeURIComponent(file)}`;
          document.body.appendChild(document.createElement('video')).append(element);
          element.track.mode = 'hidden';
        });
      return [files.map((file) => describe(file, Lib.parseWebVtt(file))), await Promise.all(files.map(parseNatively))];
    },
    fc.sample(file, { seed: 3, numRuns: 200 }),
  );
  expect(ours.flatMap(([, cues]) => cues ?? []).length).toBeGreaterThan(100);
  expect(ours).toEqual(native);
});
