import { expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '#shared/limits.ts';
import { openWorkspace } from '../store/workspace.ts';
import { temporaryFolder } from '../testing/fixtures.ts';
import { Staging } from './staging.ts';

test('only so many transactions can be open at once', () => {
  const workspace = openWorkspace(temporaryFolder());
  onTestFinished(() => workspace.db.close());
  const staging = new Staging(workspace);
  for (let name = 0; name < LIMITS.openCimTransactions; name++) staging.open(String(name), 'Query_Incident', null);
  expect(() => staging.open('more', 'Query_Incident', null)).toThrow('open transactions');
  expect(staging.list()).toHaveLength(LIMITS.openCimTransactions);
});
