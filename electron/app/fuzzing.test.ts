import fc from 'fast-check';
import { expect, test } from 'vitest';
import { studioWith, temporaryFolder } from '../testing/fixtures.ts';
import { fuzzTargets, mutationsOf, survives } from '../testing/fuzzing.ts';

const NAMES = [
  'logs',
  'stack traces',
  'binary files',
  'MOF',
  'CIM-XML',
  'PRS solutions',
  'mappings',
  'queries',
  'dates',
  'Jira markup',
];

test.each(NAMES)(
  'garbled %s are read or refused, and never crash',
  async (name) => {
    const studio = await studioWith([{ id: 1, title: 'The order cannot be released', attributes: { Version: '2.9' } }]);
    const targets = fuzzTargets(studio, temporaryFolder());
    expect(Object.keys(targets)).toEqual(NAMES);
    const target = targets[name] ?? { seeds: [], run() {} };
    const numRuns = Number(process.env.SUPPORT_STUDIO_FUZZ_RUNS ?? 200);
    await fc.assert(
      fc.asyncProperty(mutationsOf(target.seeds, 300), (text) => survives(target, text)),
      { seed: 9, numRuns, endOnFailure: true },
    );
  },
  600_000,
);
