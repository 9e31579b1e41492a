import type { CallOptions } from '#shared/contract.ts';
import type { Role } from '#shared/roles.ts';
import { fieldsFromMail } from '../context/mail-fields.ts';
import { providersIn } from '../context/providers/workspace-providers.ts';
import { readAttachments } from '../context/read-attachments.ts';
import type { ReadingOptions } from '../context/reading.ts';
import type { Workspace } from '../store/workspace.ts';
import { activityLog } from './activity.ts';
import { type ChosenReading, insertAttachment, listAttachmentNames, type Original } from './attachment-store.ts';
import { requireIncident, updateIncident } from './incident-store.ts';
import { changeModel } from './model-store.ts';

const NO_ORIGINAL: Original = { sha256: '', bytes: 0 };

type AttachOptions = Omit<ReadingOptions, 'providers'> & CallOptions;
export type KeptFile = [ChosenReading, Original];

/** Reads the files and keeps their bytes. No incident has them yet. */
export async function keepFiles(
  { db, originals }: Workspace,
  paths: string[],
  options: AttachOptions & { taken?: string[] },
): Promise<KeptFile[]> {
  const added: KeptFile[] = [];
  await originals.keepTogether((keep) =>
    readAttachments(paths, { ...options, providers: providersIn(db) }, async (reading, file) => {
      const original = await (file && keep(file.path, options.signal))?.catch((error: NodeJS.ErrnoException) => {
        // A file that could not be opened says so in its report. Any other failure is the workspace's.
        if (reading.report.status !== 'failed' || error.path !== file?.path) throw error;
      });
      added.push([{ ...reading, chosenProvider: options.provider }, original ?? NO_ORIGINAL]);
    }),
  );
  return added;
}

/** What an engineer adds is internal. */
export function addKeptFiles(workspace: Workspace, incidentId: string, added: KeptFile[], by: Role): void {
  const { db } = workspace;
  const isInternal = by === 'engineer';
  changeModel(db, incidentId, () => {
    for (const [reading, original] of added) insertAttachment(db, incidentId, reading, original, isInternal);
    for (const [{ mail }] of added)
      if (mail) updateIncident(db, incidentId, fieldsFromMail(requireIncident(db, incidentId), mail));
    const log = activityLog(workspace, incidentId, by);
    const [first, ...others] = added.map(([{ report }]) => report.name);
    if (!first) return;
    const event = `Attached ${first}${others.length ? ` and ${others.length} more` : ''}`;
    if (isInternal) log.internalEvent(event);
    else log.event(event);
  });
}

/** Adds all the files or, if cancelled, none. */
export async function attach(
  workspace: Workspace,
  incidentId: string,
  paths: string[],
  options: AttachOptions,
  by: Role = 'engineer',
): Promise<void> {
  const { db } = workspace;
  requireIncident(db, incidentId);
  addKeptFiles(
    workspace,
    incidentId,
    await keepFiles(workspace, paths, { ...options, taken: listAttachmentNames(db, incidentId) }),
    by,
  );
}
