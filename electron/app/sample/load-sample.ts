import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { groupBy } from '#shared/collections.ts';
import type { SolutionDocument } from '#shared/documents.ts';
import { incidentFieldsSchema } from '#shared/incidents.ts';
import { answersSchema } from '#shared/wizard.ts';
import { importDefinitions } from '../../definitions/import-definitions.ts';
import { attach } from '../../incidents/attach.ts';
import { createIncident, listIncidents, updateIncident } from '../../incidents/incident-store.ts';
import { makeVote, type Ratings } from '../../ratings/ratings.ts';
import { putDocuments } from '../../sources/embedded/document-writer.ts';
import type { Workspace } from '../../store/workspace.ts';
import type { Parts } from '../parts.ts';
import { bindIncidents } from '../wire-incidents.ts';
import { checkDefinitions } from '../wire-search.ts';
import { sampleDocuments } from './sample-documents.ts';

const sampleIncidentsSchema = z.array(
  incidentFieldsSchema.partial().extend({
    attachments: z.array(z.string()),
    /** For one that an end user reported. */
    wizard: z.object({ text: z.string(), answers: answersSchema, seen: z.array(z.string()) }).optional(),
  }),
);

/** By a document's title, how many votes it has of each code. */
const sampleRatingsSchema = z.record(z.string(), z.record(z.string(), z.number()));

const readJson = async (path: string): Promise<unknown> => JSON.parse(await readFile(path, 'utf8'));

async function addRatings(ratings: Ratings, documents: SolutionDocument[], path: string): Promise<void> {
  const votesByTitle = sampleRatingsSchema.parse(await readJson(path));
  for (const document of documents)
    for (const [code, votes] of Object.entries(votesByTitle[document.title] ?? {})) {
      if (!ratings.codes().some((known) => known.code === code)) continue;
      // Made-up votes are only stored, so that no hub gets them.
      for (let voter = 0; voter < votes; voter++)
        ratings.put(document, makeVote(code, document.title), undefined, `sample ${code} ${voter}`);
    }
}

/** The attachments are read as any others. Loading it again adds only what is missing. */
export async function loadSample(workspace: Workspace, parts: Parts, assets: string): Promise<{ incidentId: string }> {
  const folder = join(assets, 'sample');
  const { db } = workspace;
  const documents = await sampleDocuments(join(folder, 'faults'));
  for (const [source, ofSource] of groupBy(documents, (document) => document.source))
    putDocuments(db, source, ofSource);

  await addRatings(parts.ratings, documents, join(folder, 'ratings.json'));
  await importDefinitions(db, checkDefinitions(db), [join(folder, 'definitions')]);

  const existing = listIncidents(db);
  let incidentId = '';
  const incidents = sampleIncidentsSchema.parse(await readJson(join(folder, 'incidents.json')));
  // The queue shows the newest first, and the sample's first incident belongs on top.
  for (const { attachments, wizard, ...fields } of incidents.reverse()) {
    const { subject = '', requester = '', reported } = fields;
    const loaded = existing.find((incident) => incident.reported === reported && incident.requester === requester);
    const paths = attachments.map((name) => join(folder, 'attachments', name));
    if (loaded) incidentId = loaded.id;
    else if (wizard) {
      const seen = documents.filter(({ title }) => wizard.seen.includes(title));
      incidentId = await bindIncidents(workspace, parts).reportIncident(
        { ...fields, ...wizard, subject, customer: requester, seen, paths },
        {},
      );
      updateIncident(db, incidentId, fields);
    } else {
      incidentId = createIncident(db, fields);
      await attach(workspace, incidentId, paths, {}, 'key-user');
    }
  }
  return { incidentId };
}
