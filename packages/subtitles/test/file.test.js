import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readSubtitleFile } from '../src/formats/file.ts';
import { guessEncoding } from '../src/formats/guess-encoding.ts';
import { formatTime } from '../src/formats/time.ts';
import { SUBTITLE_LIMITS } from '../src/limits.ts';

const SEEDED = { seed: 4, numRuns: 200 };

function read(content, { language = '', claimsWebVtt = false } = {}) {
  const bytes = Buffer.from(content);
  return readSubtitleFile(bytes, { claimsWebVtt, legacyEncoding: async () => guessEncoding(bytes, language) });
}

const cues = async (...args) => (await read(...args))?.subtitles.map(({ start, end, text }) => [start, end, text]);
const srtOf = (...texts) =>
  texts.map((text, i) => `${i + 1}\n00:00:0${i},000 --> 00:00:0${i},500\n${text}\n\n`).join('');
const only = async (text) => (await read(srtOf(text))).subtitles[0];

/** Node encodes only Unicode, so each character is looked up by decoding. */
function encode(text, encoding) {
  const decoder = new TextDecoder(encoding);
  const table = new Map();
  if (/jis|euc|gb|big5/.test(encoding)) {
    for (let code = 0xfefe; code >= 0x8140; code--)
      table.set(decoder.decode(Uint8Array.of(code >> 8, code)), [code >> 8, code & 255]);
  }
  for (let code = 0; code < 256; code++) table.set(decoder.decode(Uint8Array.of(code)), [code]);
  return Buffer.from([...text].flatMap((character) => table.get(character)));
}

const SRT = '1\n00:00:01,000 --> 00:00:02,500\nCafé <i>crème</i>\nà deux\n\n2\n00:01:03,250 --> 01:00:04,000\n1984\n';
const ASS = String.raw`[Script Info]
ScriptType: v4.00+

[V4+ Styles]
Format: Name, Fontname, Bold, Italic, Alignment
Style: Default,Arial,0,0,2

[Events]
Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text
Dialogue: 0,0:00:01.00,0:00:02.50,Default,,0,0,0,,Café {\i1}crème{\i0}\Nà deux
Comment: 0,0:00:01.00,0:00:02.50,Default,,0,0,0,,Not shown
Dialogue: 0,0:01:03.25,1:00:04.00,Default,,0,0,0,,1984
`;
const CLEAN = [
  [1, 2.5, 'Café <i>crème</i>\nà deux'],
  [63.25, 3604, '1984'],
];

const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const SAVED = {
  'as it is': (text) => text,
  'with a byte-order mark': (text) => `\ufeff${text}`,
  'as UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'as big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'as UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'as big-endian UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'as UTF-32': (text) => utf32(`\ufeff${text}`),
  'as Windows-1252': (text) => Buffer.from(text, 'latin1'),
  'with CR LF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'with CR CR LF': (text) => text.replaceAll('\n', '\r\r\n'),
  'with a blank line after every line': (text) => `\n\n${text.replaceAll('\n', '\n\n')}`,
  'with no blank lines': (text) => text.replaceAll('\n\n', '\n'),
  'with spaces around its lines': (text) => text.replaceAll('\n', ' \t\n '),
  'with no last line end': (text) => text.trimEnd(),
  "with DOS's end mark": (text) => `${text.trimEnd()}\x1a`,
};

const MICRODVD = '{1}{1}100\n{100}{250}{y:i}Café|/à deux\n{6325}{360400}1984\n';
const SAMI =
  '<SAMI><BODY>\n<SYNC Start=1000><P Class=FR>Café <i>crème</i><br>\nà deux\n<SYNC Start=2500><P Class=FR>&nbsp;\n' +
  '<SYNC Start="63250"><P Class=FR>1984</P></SYNC>\n<SYNC Start=3604000><P Class=FR>&nbsp;\n</BODY></SAMI>\n';

test('MicroDVD is timed by the frame rate that it states', async () => {
  expect(await cues(MICRODVD)).toEqual([[1, 2.5, '<i>Café\nà deux</i>'], CLEAN[1]]);
});

test.each([
  '00:00:03,000 --> 00:00:O4,000',
  '00:00:03,000 00:00:04,000',
  '00;00;03,000 --> 00:00:04,000',
  '00:00:03,000 -- 00:00:04,000',
  '00:00:03,000 -->',
])('the mistyped SRT timing %s is named, and takes only its own cue with it', async (timing) => {
  const problems = [];
  const text = SRT.replace('\n2\n', `\n2\n${timing}\nLost\n\n3\n`);
  const { subtitles } = await readSubtitleFile(Buffer.from(text), { complain: (problem) => problems.push(problem) });
  expect(subtitles.map(({ start, end, text }) => [start, end, text])).toEqual(CLEAN);
  expect(problems).toEqual([`line 7 has the timing "${timing}"`]);
});

describe.each([
  ['SAMI', SAMI],
  ['SRT', SRT],
  ['ASS', ASS],
])('an %s file gives the same cues when saved', (_format, clean) => {
  test.each(Object.keys(SAVED))('%s', async (how) => {
    expect(await cues(SAVED[how](clean))).toEqual(CLEAN);
  });
});

describe('SRT', () => {
  test.each([
    ['no cue numbers', SRT.replace(/^\d\n/gm, '')],
    ['a dot for the comma', SRT.replace(/(\d),(\d)/g, '$1.$2')],
    ['short times', SRT.replace('00:00:01,000 --> 00:00:02,500', '0:0:1,0-->00:02,5')],
    ['coordinates after the times', SRT.replace('02,500', '02,500  X1:10 X2:20 Y1:30 Y2:40')],
    ['a title', `My film\n\n${SRT}`],
    ['the mark of a second file in the middle', SRT.replace('\n2\n', '\n\ufeff1\n')],
  ])('with %s gives the same cues', async (_how, text) => {
    expect(await cues(text)).toEqual(CLEAN);
  });

  test('gives back any cues, numbers among them, with or without cue numbers and stray blank lines', async () => {
    const line = fc.oneof(fc.stringMatching(/^[a-z][a-z .]{0,8}[a-z]$/), fc.nat(5).map(String));
    const cue = fc.tuple(fc.nat(1e7), fc.integer({ min: 1, max: 1e4 }), fc.array(line, { minLength: 1, maxLength: 3 }));
    const layout = fc.record({
      numbered: fc.boolean(),
      gap: fc.integer({ min: 2, max: 4 }),
      end: fc.constantFrom('\n', '\r\n', '\r'),
    });
    const property = fc.asyncProperty(fc.array(cue, { minLength: 1 }), layout, async (list, { numbered, gap, end }) => {
      const wanted = list.map(([start, length, lines]) => [start / 1000, (start + length) / 1000, lines.join('\n')]);
      const blocks = wanted.map(
        ([from, to, text], i) => `${numbered ? `${i + 1}\n` : ''}${formatTime(from)} --> ${formatTime(to)}\n${text}`,
      );
      expect(await cues(blocks.join('\n'.repeat(gap)).replaceAll('\n', end))).toEqual(wanted);
    });
    await fc.assert(property, SEEDED);
  });

  test.each([
    ['<B>a <i>b</b> c', '<b>a <i>b</i></b><i> c</i>'],
    ['<font color="#FF0000">a<font color=orange>b</font>c</font>d', '<c.red>a</c><c.color-orange>b</c><c.red>c</c>d'],
    ['<font color="#f80">a<br>b', '<c.color-ff8800>a\nb</c>'],
    [
      '<img src=x onerror=alert(1)> a < b &amp; c & {d}',
      '&lt;img src=x onerror=alert(1)&gt; a &lt; b &amp; c &amp; {d}',
    ],
    ['[Events]', '[Events]'],
  ])('writes %s as WebVTT', async (source, text) => {
    expect((await only(source)).text).toBe(text);
  });

  test('takes its place from an ASS override', async () => {
    expect(await only('{\\an8}Top')).toMatchObject({ text: 'Top', settings: 'line:0' });
  });

  test('always gives well-nested cue text', async () => {
    const piece = fc.constantFrom(
      ...'<b> </b> <i> </i> <u> <font_color=red> </font> {\\i1} {\\r} < > & a \n'.split(' '),
    );
    const property = fc.asyncProperty(fc.array(piece, { maxLength: 20 }), async (pieces) => {
      let { text } = await only(`x${pieces.join('').replaceAll('_', ' ')}`);
      for (let before; before !== text; ) [before, text] = [text, text.replace(/<([biuc])(?:\.red)?>[^<>]*<\/\1>/, '')];
      expect(text).not.toMatch(/[<>]/);
    });
    await fc.assert(property, SEEDED);
  });
});

describe('ASS', () => {
  const event = async (text) => (await read(ASS.replace('1984', text))).subtitles[1];

  test.each([
    ['a, b{a comment}\\hc\\nd', 'a, b\u00a0c d', ''],
    ['{\\bord2\\blur1\\be1\\iclip(0,0,1,1)\\clip(0,0,1,1)\\b1}a{\\r}b', '<b>a</b>b', ''],
    ['{\\c&H00FFFF&}a{\\c}b', '<c.yellow>a</c>b', ''],
    ['{\\p1}m 0 0 l 9 9{\\p0}<a>', '&lt;a&gt;', ''],
    ['{\\an7\\pos(96,144)}a', 'a', 'align:left position:25% line:50%,start'],
    ['{\\a11}a', 'a', 'align:right line:50%,center'],
  ])('writes %s as WebVTT', async (source, text, settings) => {
    expect(await event(source)).toMatchObject({ text, settings });
  });

  test("reads SSA's styles, and fields in any order", async () => {
    const ssa =
      '[V4 Styles]\nFormat: Name, Italic, Alignment\nStyle: Sign,-1,6\n[Events]\nFormat: Marked, End, Start, Style, Text\nDialogue: Marked=0,0:00:02.00,0:00:01.00,Sign,a, b';
    expect((await read(ssa)).subtitles).toEqual([
      { start: 1, end: 2, text: '<i>a, b</i>', settings: 'line:0', ass: { order: 0, fields: '0,Sign,,,,,,a, b' } },
    ]);
  });
});

describe('a legacy code page', () => {
  const TEXTS = [
    ['fr', 'windows-1252', 'Où est-ce que tu étais hier soir ?', 'Je ne sais pas, ça ne te regarde pas.'],
    ['de', 'windows-1252', 'Ich weiß nicht, was du möchtest.', 'Wir müssen später darüber reden.'],
    ['pl', 'windows-1250', 'Nie wiem, co się z nią dzieje.', 'Może powinniśmy już iść do domu, proszę.'],
    ['pl', 'iso-8859-2', 'Nie wiem, co się z nią dzieje.', 'Może powinniśmy już iść do domu, proszę.'],
    ['cs', 'windows-1250', 'Nevím, co se s ní děje.', 'Možná bychom už měli jít domů, že ano, příteli.'],
    ['ru', 'windows-1251', 'Я не знаю, что с ней происходит.', 'Может быть, нам пора пойти домой.'],
    ['ru', 'koi8-r', 'Я не знаю, что с ней происходит.', 'Может быть, нам пора пойти домой.'],
    ['el', 'windows-1253', 'Δεν ξέρω τι της συμβαίνει.', 'Ίσως πρέπει να πάμε στο σπίτι τώρα.'],
    ['tr', 'windows-1254', 'Ona ne olduğunu bilmiyorum.', 'Belki artık eve gitmeliyiz, değil mi arkadaşlar?'],
    ['he', 'windows-1255', 'אני לא יודע מה קורה איתה.', 'אולי אנחנו צריכים ללכת הביתה עכשיו.'],
    ['ar', 'windows-1256', 'لا أعرف ما الذي يحدث لها.', 'ربما يجب أن نذهب إلى المنزل الآن.'],
    ['ja', 'shift_jis', '彼女に何が起きているのか分からない。', 'そろそろ家に帰ったほうがいいかもしれません。'],
    ['ko', 'euc-kr', '그녀에게 무슨 일이 있는지 모르겠어요.', '이제 집에 가는 것이 좋을 것 같습니다.'],
    ['zh', 'gb18030', '我不知道她发生了什么事。', '也许我们现在应该回家了，你说是不是。'],
    ['zh-TW', 'big5', '我不知道她發生了什麼事。', '也許我們現在應該回家了，你說是不是。'],
  ];

  test.each(TEXTS)(
    'is recognised for %s in %s, with and without the language',
    async (language, encoding, ...lines) => {
      const bytes = encode(srtOf(...lines), encoding);
      for (const hint of [language, ''])
        expect((await cues(bytes, { language: hint })).map(([, , text]) => text)).toEqual(lines);
    },
  );

  test('follows the language where one word is all there is to go by', async () => {
    expect(await cues(encode(srtOf('Čau'), 'windows-1250'), { language: 'cs' })).toEqual([[0, 0.5, 'Čau']]);
    expect(await cues(encode(srtOf('Да'), 'windows-1251'), { language: 'ru' })).toEqual([[0, 0.5, 'Да']]);
  });

  test('is judged by the words, not by the markup around them', async () => {
    const bytes = encode(srtOf('{\\an8}<font color="#ff0000">Да</font>'), 'windows-1251');
    expect(await cues(bytes, { language: 'ru' })).toEqual([[0, 0.5, '<c.red>Да</c>']]);
  });

  test('is recognised against a wrong language', async () => {
    const [, encoding, ...lines] = TEXTS[5];
    expect((await cues(encode(srtOf(...lines), encoding), { language: 'en' }))[0][2]).toBe(lines[0]);
  });

  test('is used for the stray bytes of a UTF-8 file', async () => {
    const mixed = Buffer.concat([Buffer.from(srtOf('Привет')), encode(srtOf('Zoë'), 'windows-1252')]);
    expect((await cues(mixed)).map(([, , text]) => text)).toEqual(['Привет', 'Zoë']);
  });

  test('is not assumed for UTF-8 that is cut inside a character', async () => {
    expect((await cues(Buffer.from(srtOf('Привет', 'Да').trimEnd()).subarray(0, -1)))[0][2]).toBe('Привет');
  });
});

describe('a file is refused', () => {
  const dotted = '00:00:01.000 --> 00:00:02.000\nText';

  test('when it is in no known format', async () => {
    for (const text of ['', 'Hello', '<html><!-- 1 --></html>']) expect(await read(text)).toBeNull();
  });

  test('when it is WebVTT with a wrong or missing signature', async () => {
    expect(await read(`webvtt\n\n${dotted}`)).toBeNull();
    expect(await read(dotted, { claimsWebVtt: true })).toBeNull();
    expect(await cues(SRT, { claimsWebVtt: true })).toEqual(CLEAN);
  });

  test('past the limits on size and on cues', async () => {
    await expect(read(Buffer.alloc(SUBTITLE_LIMITS.fileBytes + 1))).rejects.toThrow('bytes in a subtitle file');
    const many = '0:1 --> 0:2\n'.repeat(SUBTITLE_LIMITS.cuesPerTrack + 1);
    await expect(read(many)).rejects.toThrow('cues in a track');
  });
});

test('a damaged file gives sound cues or none', async () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 12 });
  const property = fc.asyncProperty(fc.constantFrom(SRT, ASS, SAMI, MICRODVD), edits, async (text, changes) => {
    const bytes = Buffer.from(text);
    for (const [at, value] of changes) bytes[at % bytes.length] = value;
    for (const [start, end] of (await cues(bytes)) ?? [])
      expect(start >= 0 && end > start && end < Infinity).toBe(true);
  });
  await fc.assert(property, SEEDED);
});
