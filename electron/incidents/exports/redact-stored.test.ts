import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { takeNotices } from '../../store/settings.ts';
import { idsOf, temporaryFolder, temporaryStudio } from '../../testing/fixtures.ts';
import { tamper } from '../../testing/workspaces.ts';

const incidentId = 'INC-1001';

/** Release 0.1.0 wrote it. Its one solved incident has made-up secrets that start with `Zq`, some of them cut in half. */
const unpackWorkspace = () =>
  temporaryFolder(unzipSync(readFileSync(join(import.meta.dirname, 'leaky-workspace.zip'))));

const readDerived = (workspace: string): string =>
  tamper(workspace, (db) =>
    JSON.stringify([
      db.all('SELECT report, context FROM attachments'),
      db.all('SELECT * FROM incident_models'),
      db.all('SELECT evidence, attributes, search FROM incidents'),
    ]),
  );

it.each([
  ['with its originals', false],
  ['whose originals are lost', true],
])('redacts again what a release stored, in a workspace %s', async (_name, isLost) => {
  const workspace = unpackWorkspace();
  expect(readDerived(workspace)).toMatch(/Zqalphaword.*Zqhorse/);
  if (isLost) rmSync(join(workspace, 'attachments'), { recursive: true });

  const studio = temporaryStudio(workspace);
  const { findings } = await studio.call('incidents.model', { incidentId });
  expect(findings.map(({ message }) => message)).toContain('No link to Server=db7;Pwd=[redacted];User=sa');
  expect(readDerived(workspace).match(/Zq\w+/g)).toBeNull();
  for (const text of ['Zqhorse', 'Zqbetaword']) expect(await idsOf(studio, { text })).toEqual([]);
  expect(await idsOf(studio, { text: 'nightly' })).toEqual([incidentId]);
  expect(tamper(workspace, takeNotices).some((notice) => notice.includes('part of a secret'))).toBe(isLost);
});
