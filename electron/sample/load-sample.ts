import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { groupBy } from '#shared/collections.ts';
import { incidentFieldsSchema } from '#shared/incidents.ts';
import { importDefinitions } from '../definitions/definition-store.ts';
import { attach } from '../incidents/attach.ts';
import { createIncident, listIncidents } from '../incidents/incident-store.ts';
import { putDocuments } from '../repositories/embedded/document-writer.ts';
import type { Workspace } from '../store/workspace.ts';
import { sampleDocuments } from './sample-documents.ts';

const sampleIncidentsSchema = z.array(
  incidentFieldsSchema.omit({ timeZone: true }).extend({ attachments: z.array(z.string()) }),
);

/** The attachments are read as any others. Loading it again adds only what is missing. */
export async function loadSample(workspace: Workspace, assets: string): Promise<{ incidentId: string }> {
  const folder = join(assets, 'sample');
  const { db } = workspace;
  const documents = await sampleDocuments(join(folder, 'faults'));
  for (const [source, ofSource] of groupBy(documents, (document) => document.source))
    putDocuments(db, source, ofSource);

  await importDefinitions(db, [join(folder, 'definitions')]);

  const existing = listIncidents(db);
  let incidentId = '';
  const incidents = sampleIncidentsSchema.parse(JSON.parse(await readFile(join(folder, 'incidents.json'), 'utf8')));
  // The queue shows the newest first, and the sample's first incident belongs on top.
  for (const { attachments, ...fields } of incidents.reverse()) {
    const loaded = existing.find(
      ({ reported, requester }) => reported === fields.reported && requester === fields.requester,
    );
    incidentId = loaded?.id ?? createIncident(db, fields);
    if (!loaded)
      await attach(
        workspace,
        incidentId,
        attachments.map((name) => join(folder, 'attachments', name)),
        {},
      );
  }
  return { incidentId };
}
