import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import type { CallOptions } from '#shared/contract.ts';
import { incidentFieldsSchema } from '#shared/incidents.ts';
import { attach } from '../incidents/attach.ts';
import { createIncident, listIncidents } from '../incidents/incident-store.ts';
import { importDocuments } from '../repositories/import-documents.ts';
import type { Workspace } from '../store/workspace.ts';

const sampleIncidentsSchema = z.array(incidentFieldsSchema.extend({ attachments: z.array(z.string()) }));

/** Imports and attaches the sample's files as a user would. Loading it again adds only what is missing. */
export async function loadSample(
  workspace: Workspace,
  assets: string,
  options: CallOptions,
): Promise<{ incidentId: string }> {
  const folder = join(assets, 'sample');
  const { db } = workspace;
  await importDocuments(db, { paths: [join(folder, 'documents.jsonl')] }, options);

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
