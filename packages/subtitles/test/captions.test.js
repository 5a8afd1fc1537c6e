import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ChannelSplitter, ccDataIn } from '../src/captions/cc-data.ts';
import { Cea708Screen } from '../src/captions/cea708.ts';
import { TeletextScreen } from '../src/captions/teletext.ts';

const SEEDED = { seed: 4, numRuns: 200 };

test('a CEA-708 window rolls up, and keeps its last rows', () => {
  const property = fc.property(
    fc.array(fc.stringMatching(/^[a-z]{1,20}$/), { minLength: 1 }),
    fc.nat(3),
    (lines, extra) => {
      const screen = new Cea708Screen();
      screen.write(Uint8Array.of(0x98, 0x20, 70, 0, extra, 31, 0));
      screen.write(Buffer.from(lines.join('\r')));
      expect(screen.shown.text).toBe(lines.slice(-extra - 1).join('\n'));
    },
  );
  fc.assert(property, SEEDED);
});

test('CEA-708 has italics, colour, extended characters and a place at the top', () => {
  const screen = new Cea708Screen();
  screen.write(
    Uint8Array.of(0x98, 0x20, 0, 0, 0, 31, 0, 0x90, 0, 0x80, 0x91, 0x3c, 0, 0, 0x7f, 0x10, 0x25, 0x10, 0x39, 0x3c),
  );
  expect(screen.shown).toEqual({ text: '<c.yellow><i>♪…™&lt;</i></c>', settings: 'line:0' });
});

test('caption data is unescaped, and the name of a programme is not a caption', () => {
  const triples = [0xfd, 0x15, 0x20, 0xfa, 0, 0, 0, 0, 0, 0xfd, 0x01, 0x83, 0xfd, 0xc1, 0xc2];
  const escaped = [...triples.slice(0, 6), 3, 0, 0, 3, ...triples.slice(8)];
  const picture = Uint8Array.of(0xb5, 0, 0x31, ...Buffer.from('GA94'), 3, 0x45, 0xff, ...escaped, 0xff);
  expect(ccDataIn(picture, 'h264')).toEqual(triples);
  expect([...new ChannelSplitter().split(triples)]).toEqual([['CC3', [0xfc, 0x15, 0x20]]]);
});

test('any bytes give a screen of bounded text, with no markup but ours', () => {
  const property = fc.property(
    fc.array(fc.uint8Array({ minLength: 44, maxLength: 44 }), { maxLength: 30 }),
    (chunks) => {
      const [digital, teletext, splitter] = [new Cea708Screen(), new TeletextScreen(), new ChannelSplitter()];
      for (const chunk of chunks) {
        digital.write(chunk);
        for (const bytes of splitter.split([...chunk]).values()) digital.write(Uint8Array.from(bytes));
        teletext.write(Uint8Array.of(0x10, 3, 44, ...chunk));
      }
      for (const { shown } of [digital, teletext]) {
        const words = shown.text.replace(/<\/?[ciu](\.[a-z]+)?>/g, '');
        expect(words).not.toMatch(/[<>]/);
        expect(words.length).toBeLessThan(8 * 16 * 43);
      }
    },
  );
  fc.assert(property, SEEDED);
});
