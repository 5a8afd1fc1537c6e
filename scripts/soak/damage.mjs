import fs from 'node:fs';
import { mutations, playOrFail } from '../../test/support/mutations.js';
import { onStage, report } from '../measuring.mjs';

const PATIENCE = 10_000;
const SOUND_FILE = new URL('../../test/fixtures/media/files/hevc-ac3.mkv', import.meta.url);

export const damage = ({ seed, count }) =>
  onStage({}, async ({ page }) => {
    const intact = { base64: fs.readFileSync(SOUND_FILE, 'base64'), decoder: 'auto', patience: PATIENCE };
    const tally = { played: 0, error: 0, stuck: 0, spoiled: 0, slowest: 0 };
    let uncaught = 0;
    page.on('pageerror', (error) => console.log(`uncaught error ${++uncaught}: ${error.stack}`));
    for (const [index, { name, how, ...mutant }] of mutations(count, seed).entries()) {
      const start = performance.now();
      const outcome = await page.evaluate(playOrFail, { ...mutant, patience: PATIENCE });
      tally.slowest = Math.max(tally.slowest, performance.now() - start);
      tally[/^\w+/.exec(outcome)[0]]++;
      if (outcome.startsWith('stuck'))
        console.log(`${index} ${name} (${mutant.decoder}) ${JSON.stringify(how)}: ${outcome}`);
      // A mutant that plays shows as much of the one before it.
      const mayHaveSpoiled = outcome !== 'played' || index === count - 1;
      if (mayHaveSpoiled && (await page.evaluate(playOrFail, intact)) !== 'played') tally.spoiled++;
    }
    report(`${count} damaged files: played`, tally.played, '');
    report(`${count} damaged files: gave an error`, tally.error, '');
    report(`${count} damaged files: did neither within 10 s`, tally.stuck, '', 0);
    report(`${count} damaged files: the slowest took`, tally.slowest / 1000, 's');
    report(`${count} damaged files: spoiled the next file`, tally.spoiled, '', 0);
    report(`${count} damaged files: uncaught errors`, uncaught, '', 0);
  });
