import type { CallOptions } from '#shared/contract.ts';
import type { CheckReport } from '#shared/operations/upkeep.ts';
import { listAttachmentsWithHash } from '../incidents/attachment-store.ts';
import { countDocuments } from '../sources/embedded/documents.ts';
import { repairing, requireAgreement } from '../sources/embedded/index-repair.ts';
import { requireIntact } from '../store/admission.ts';
import { WorkspaceFailure } from '../store/failures.ts';
import { listUsedOriginals } from '../store/originals.ts';
import { findUnsafePlace, listWarnings } from '../store/place.ts';
import { takeNotices } from '../store/settings.ts';
import type { Workspace } from '../store/workspace.ts';
import { finishInterrupted } from './trash.ts';

/** Reads everything. It rebuilds a damaged index and clears up after killed processes, and changes nothing else. */
export async function checkWorkspace(workspace: Workspace, { signal, onProgress }: CallOptions): Promise<CheckReport> {
  const { db, folder, originals } = workspace;
  onProgress?.({ label: 'The database', fraction: 0 });
  try {
    requireIntact(db, 'integrity_check');
  } catch (error) {
    if (!(error instanceof WorkspaceFailure && error.kind === 'damaged')) throw error;
    db.onDamage?.();
    return { documents: 0, attachments: 0, problems: [`The workspace cannot be used: ${error.cause}.`], notices: [] };
  }
  const orphans = new Set(db.all<{ table: string }>('PRAGMA foreign_key_check').map(({ table }) => table));
  const problems = [...orphans]
    .filter((table) => !table.startsWith('segment'))
    .map((table) => `Rows of the table ${table} belong to nothing.`);

  onProgress?.({ label: 'The search index', fraction: 0.3 });
  repairing(db, () => db.read(() => requireAgreement(db)));

  await finishInterrupted(workspace);
  const used = [...listUsedOriginals(db)];
  for (const [index, sha256] of used.entries()) {
    onProgress?.({ label: 'The attachments', fraction: 0.6 + (0.4 * index) / used.length });
    if (await originals.isIntact(sha256, signal)) continue;
    const owners = listAttachmentsWithHash(db, sha256);
    const which = owners.map(({ incident, name }) => `${name} of ${incident}`).join(', ') || sha256;
    problems.push(`The file of the attachment ${which} is missing or damaged. Attach it again, or restore a backup.`);
  }
  const documents = countDocuments(db);
  const notices = new Set([...takeNotices(db), ...listWarnings(findUnsafePlace(folder))]);
  return { documents, attachments: used.length, problems, notices: [...notices] };
}
