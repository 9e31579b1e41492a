import { join } from 'node:path';
import { openStudio } from '../../electron/app/studio.ts';
import { withScratchFolder } from '../../electron/intake/scratch.ts';
import { type Case, createJudge } from './cases.ts';

const ASSETS = join(import.meta.dirname, '../../assets');

/** The shares of the cases in which the cause is the first finding, and among the first three. */
export async function scoreCases(cases: Case[]) {
  /** The place of each case's first right finding, from 0. It is -1 where none is right. */
  const places: number[] = [];
  const counts: number[] = [];
  await withScratchFolder(async (workspace) => {
    const studio = openStudio({ workspace, assets: ASSETS });
    for (const known of cases) {
      const { findings } = await studio.call('context.analyze', { paths: known.files, subject: known.subject });
      places.push(findings.findIndex(createJudge(known)));
      counts.push(findings.length);
    }
    await studio.close();
  });
  const shareWithin = (most: number) =>
    Number((places.filter((place) => place >= 0 && place < most).length / cases.length).toFixed(3));
  const medianFindings = counts.sort((a, b) => a - b)[counts.length >> 1] ?? 0;
  return { cases: cases.length, first: shareWithin(1), firstThree: shareWithin(3), medianFindings };
}
