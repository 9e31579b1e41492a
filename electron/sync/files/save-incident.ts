import type { CallOptions, ParsedInputOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { commonFieldsSchema } from '#shared/incidents.ts';
import { findConfiningCustomer } from '#shared/roles.ts';
import { readPieces } from '../../formats/file-pieces.ts';
import { writeRecordFile } from '../../formats/record-file.ts';
import { requireOriginal } from '../../incidents/attachment-store.ts';
import { readIncidentPart, readLineage, requireIncident } from '../../incidents/incident-store.ts';
import type { IncidentViews } from '../../incidents/incident-views.ts';
import { listSearchPaths } from '../../incidents/search-paths.ts';
import type { Workspace } from '../../store/workspace.ts';
import { attachmentRecordSchema, incidentRecordSchema } from './incident-records.ts';
import { underMakersName } from './source-names.ts';

export async function saveIncident(
  { db, originals }: Workspace,
  views: IncidentViews,
  { incidentId, target, withInternal, ...viewer }: ParsedInputOf<'handOver.saveIncident'>,
  options: CallOptions,
): Promise<void> {
  requireIncident(db, incidentId, findConfiningCustomer(viewer));
  if (withInternal && viewer.role !== 'engineer')
    throw new StudioError('forbidden', 'Only an engineer can save what is internal.');
  const incident = withInternal ? views.forEngineer(incidentId) : views.forCustomer(incidentId);
  const { uid, changed } = readLineage(db, incidentId);

  async function* records() {
    // The schemas drop whatever they do not name.
    yield {
      incident: incidentRecordSchema.parse({
        ...incident,
        fields: incident,
        changed: Object.fromEntries(
          Object.entries(changed).filter(([field]) => withInternal || field in commonFieldsSchema.shape),
        ),
        attributes: (withInternal && readIncidentPart(db, incidentId, 'attributes')) || undefined,
        solutions: incident.solutions.map((solution) => underMakersName(db, solution)),
        seen: incident.seen.map((document) => underMakersName(db, document)),
        paths: listSearchPaths(db, incidentId)
          .filter(({ by }) => withInternal || by !== 'engineer')
          .reverse(),
      }),
    };
    for (const [index, attachment] of incident.attachments.entries()) {
      options.onProgress?.({ label: attachment.name, fraction: index / incident.attachments.length });
      const encoding = attachment.sha256
        ? requireOriginal(db, { incidentId, attachmentId: attachment.id }).encoding
        : null;
      yield { attachment: attachmentRecordSchema.parse({ ...attachment, encoding }) };
      if (attachment.sha256) yield* readPieces(originals.pathOf(attachment.sha256));
    }
  }

  await writeRecordFile(target, { kind: 'incident', series: uid, name: incident.subject }, records(), options);
}
