// How often the first finding is the known cause. FOLDER holds cases.jsonl and the cases' files.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readCases } from './cases.ts';
import { crossValidate, fitWeights, prepareExample } from './fit.ts';
import { scoreCases } from './score.ts';

const WEIGHTS = join(import.meta.dirname, '../../electron/context/failures/run-weights.json');

const [folder = '', task] = process.argv.slice(2);
if (!folder) throw new Error('Usage: npm run bench:causes -- FOLDER [--cross-validate | --fit]');
const cases = readCases(folder);

if (task === '--fit') {
  const weights = fitWeights(cases.map(prepareExample));
  writeFileSync(WEIGHTS, `${JSON.stringify(weights, null, 2)}\n`);
  console.log(weights);
} else if (task === '--cross-validate') {
  console.log({ first: Number(crossValidate(cases.map(prepareExample)).toFixed(3)) });
} else {
  console.log(await scoreCases(cases));
}
