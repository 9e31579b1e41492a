// Fails if the first finding is right less often than it has been, on a seeded sample of each set of causes.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { compareText } from '#shared/collections.ts';
import { withScratchFolder } from '../../electron/intake/scratch.ts';
import { type Case, readCases } from './cases.ts';
import { scoreCases } from './score.ts';

const SEED = 'causes';
const MOST_FINDINGS = 25;
/** Raise `leastRight` when a change does better. */
const SETS = [
  { name: 'builds', cases: 100, leastRight: 85 },
  { name: 'cluster', cases: 30, leastRight: 30 },
];

const draw = ({ id }: Case): string => createHash('sha256').update(`${SEED} ${id}`).digest('hex');

for (const { name, cases, leastRight } of SETS) {
  const archive = join(process.env.SUPPORT_STUDIO_TEST_DATA ?? '', 'causes', `${name}.tar.xz`);
  if (!existsSync(archive)) {
    console.log(`${name}: skipped, as SUPPORT_STUDIO_TEST_DATA names no folder with causes/${name}.tar.xz`);
    continue;
  }
  const { first, medianFindings } = await withScratchFolder((folder) => {
    execFileSync('tar', ['-xf', archive, '-C', folder]);
    const shuffled = readCases(folder).sort((a, b) => compareText(draw(a), draw(b)));
    return scoreCases(shuffled.slice(0, cases));
  });
  const right = Math.round(first * cases);
  console.log(`${name}: ${right} of ${cases} right (at least ${leastRight}), median of ${medianFindings} findings`);
  if (right < leastRight || medianFindings > MOST_FINDINGS) process.exitCode = 1;
}
