import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tidy } from '../maintenance/trash.ts';
import { openWorkspace } from '../store/workspace.ts';
import { type Files, temporaryFolder, temporaryStudio, writeFiles } from '../testing/fixtures.ts';

const LOG = Buffer.from('2024-05-01 09:30:00 ERROR Gr\xf6\xdfe falsch\r\n', 'latin1');

async function incidentWith(files: Files, studio = temporaryStudio()) {
  const { id: incidentId } = await studio.call('incidents.create', {});
  await studio.call('attachments.add', { incidentId, paths: writeFiles(files) });
  const { attachments } = await studio.call('incidents.get', { incidentId });
  return { studio, incidentId, first: { incidentId, attachmentId: attachments[0]?.id ?? 0 } };
}

describe('attachments', () => {
  it('are kept byte for byte, and their model outlives the studio', async () => {
    const { studio, incidentId, first } = await incidentWith({ 'app.log': LOG });
    const reopened = temporaryStudio(studio.workspace);
    const target = join(temporaryFolder(), 'copy');
    await reopened.call('attachments.save', { ...first, target });
    expect(readFileSync(target)).toEqual(LOG);
    expect((await reopened.call('incidents.model', { incidentId })).findings).toMatchObject([
      { message: 'Größe falsch' },
    ]);
  });

  it('never replace one of the same name', async () => {
    const { studio, incidentId } = await incidentWith({ 'a/app.log': LOG, 'b/app.log': 'other' });
    await studio.call('attachments.addText', { incidentId, text: 'ERROR pasted' });
    const { attachments } = await studio.call('incidents.get', { incidentId });
    expect(attachments.map(({ name }) => name)).toEqual(['Pasted text.txt', 'app (2).log', 'app.log']);
  });

  it('are not added when the analysis is cancelled', async () => {
    const { studio, incidentId } = await incidentWith({ 'app.log': LOG });
    const controller = new AbortController();
    const paths = writeFiles({ 'b.log': LOG, 'c.log': LOG });
    const adding = studio.call(
      'attachments.add',
      { incidentId, paths },
      { signal: controller.signal, onProgress: () => controller.abort() },
    );
    await expect(adding).rejects.toMatchObject({ name: 'AbortError' });
    expect((await studio.call('incidents.get', { incidentId })).attachments).toHaveLength(1);
  });

  it('can be restored for a week, and then their bytes go', async () => {
    const { studio, incidentId, first } = await incidentWith({ 'app.log': LOG });
    const findings = async () => (await studio.call('incidents.model', { incidentId })).findings.length;
    await studio.call('attachments.delete', first);
    await studio.call('workspace.tidy', {});
    expect(await findings()).toBe(0);
    await studio.call('attachments.restore', first);
    expect(await findings()).toBe(1);

    await studio.call('incidents.delete', { incidentId });
    const workspace = openWorkspace(studio.workspace);
    await tidy(workspace, new Date(Date.now() + 8 * 86_400_000));
    workspace.db.close();
    expect(readdirSync(join(studio.workspace, 'attachments'))).toEqual([]);
  });
});

it('holds an object class once for each release', async () => {
  const studio = temporaryStudio();
  for (const [id, release] of ['1.0', '1.0', '2.0'].entries()) {
    const files = {
      'a.xml': `<BusinessObjects><BusinessObject type="Order" id="${id}"/></BusinessObjects>`,
      'z.xml': `<SoftwareComponents release="${release}"/>`,
    };
    await incidentWith(files, studio);
  }
  const { db } = openWorkspace(studio.workspace);
  expect(db.all('SELECT release, id FROM object_classes')).toEqual(
    ['1.0', '2.0'].map((release) => ({ release, id: 'BusinessObject/order' })),
  );
  db.close();
});
