import type { Database } from '../store/database.ts';
import type { Workspace } from '../store/workspace.ts';
import { addKeptFiles, keepFiles } from './attach.ts';
import { listAttachmentNames, listAttachments, setAttachmentBaseline } from './attachment-store.ts';
import { requireIncident } from './incident-store.ts';
import { changeModel } from './model-store.ts';

export function setBaseline(db: Database, incidentId: string, attachmentIds: number[], isBaseline: boolean): void {
  changeModel(db, incidentId, () => {
    for (const attachmentId of attachmentIds) setAttachmentBaseline(db, { incidentId, attachmentId }, isBaseline);
  });
}

/** Attaches the files of a healthy run and marks them in one transaction, so that they never count as the failure's. */
export async function attachBaseline(
  workspace: Workspace,
  incidentId: string,
  paths: string[],
  options: Parameters<typeof keepFiles>[2],
): Promise<void> {
  const { db } = workspace;
  requireIncident(db, incidentId);
  const files = await keepFiles(workspace, paths, { ...options, taken: listAttachmentNames(db, incidentId) });
  const listIds = () => listAttachments(db, incidentId).map(({ id }) => id);
  db.write(() => {
    const earlier = new Set(listIds());
    addKeptFiles(workspace, incidentId, files, 'engineer');
    const added = listIds().filter((id) => !earlier.has(id));
    setBaseline(db, incidentId, added, true);
  });
}
