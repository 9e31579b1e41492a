import type { IncidentFields } from '#shared/incidents.ts';
import type { Workspace } from '../store/workspace.ts';
import { activityLog } from './activity.ts';
import { addKeptFiles, keepFiles } from './attach.ts';
import { listAttachments, setAttachmentBaseline } from './attachment-store.ts';
import { createIncident, requireIncident, updateIncident } from './incident-store.ts';
import { changeModel } from './model-store.ts';

interface NewIncident {
  fields: Partial<IncidentFields>;
  paths: string[];
  /** Files of a healthy run. */
  baseline?: string[];
  /** For when neither the fields nor a mail among the files give one. */
  fallbackSubject: string;
}

/** The files are read first, and the incident appears with all of them in one commit, or not at all. */
export async function createFromFiles(
  workspace: Workspace,
  { fields, paths, baseline = [], fallbackSubject }: NewIncident,
  options: Parameters<typeof keepFiles>[2],
): Promise<string> {
  const { db } = workspace;
  const failing = await keepFiles(workspace, paths, options);
  const taken = failing.map(([{ report }]) => report.name);
  const healthy = baseline.length ? await keepFiles(workspace, baseline, { ...options, taken }) : [];
  return db.write(() => {
    const incidentId = createIncident(db, fields);
    activityLog(workspace, incidentId, 'engineer').event('Created the incident');
    addKeptFiles(workspace, incidentId, [...failing, ...healthy], 'engineer');
    if (healthy.length)
      changeModel(db, incidentId, () => {
        for (const { id: attachmentId, name } of listAttachments(db, incidentId))
          if (!taken.includes(name)) setAttachmentBaseline(db, { incidentId, attachmentId }, true);
      });
    if (!requireIncident(db, incidentId).subject) updateIncident(db, incidentId, { subject: fallbackSubject });
    return incidentId;
  });
}
