// Looks for input on which a parser takes far longer than its size warrants: seeds with a stretch repeated 30,000 times.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { openStudio } from '../electron/app/studio.ts';
import { withScratchFolder } from '../electron/intake/scratch.ts';
import { fuzzTargets, mutationsOf, survives } from '../electron/testing/fuzzing.ts';

const REPEATS = 30_000;
const INPUTS = Number(process.argv[2] ?? 500);
/** One second, and two more for every 100,000 characters. */
const allowedMs = (text: string) => 1_000 + text.length / 50;

await withScratchFolder(async (folder) => {
  const studio = openStudio({ workspace: join(folder, 'workspace'), assets: '' });
  writeFileSync(
    join(folder, 'a.jsonl'),
    '{"id": 1, "title": "The order cannot be released", "attributes": {"Version": "2.9"}}',
  );
  await studio.call('documents.import', { paths: [join(folder, 'a.jsonl')] });
  const rows: Record<string, object> = {};
  for (const [name, target] of Object.entries(fuzzTargets(studio, folder))) {
    let slowest = { ms: 0, chars: 0 };
    for (const text of fc.sample(mutationsOf(target.seeds, REPEATS), { seed: 9, numRuns: INPUTS })) {
      const start = performance.now();
      await survives(target, text);
      const ms = Math.round(performance.now() - start);
      if (ms > slowest.ms) slowest = { ms, chars: text.length };
      if (ms <= allowedMs(text)) continue;
      console.log(
        `${name}, ${ms} ms: ${JSON.stringify(
          text
            .replace(/(.{1,13}?)\1{99,}/gs, '«$1»…')
            .replace(/^[^«]*(?=[^«]{80}«)/, '')
            .slice(0, 300),
        )}`,
      );
      process.exitCode = 1;
    }
    rows[name] = { 'slowest, ms': slowest.ms, 'its characters': slowest.chars };
  }
  console.table(rows);
  await studio.close();
});
