import type { CallOptions } from '#shared/contract.ts';
import { fieldsFromMail } from '../context/mail-fields.ts';
import type { Reading, ReadingOptions } from '../context/read-attachment.ts';
import { readAttachments } from '../context/read-attachments.ts';
import { providersIn } from '../definitions/definition-store.ts';
import type { Workspace } from '../store/workspace.ts';
import { attachmentNames, insertAttachment, type Original } from './attachment-store.ts';
import { requireIncident, updateIncident } from './incident-store.ts';
import { changeModel } from './model-store.ts';

const NO_ORIGINAL: Original = { sha256: '', bytes: 0 };

/** Keeps and reads the files, and adds them all or, if cancelled, none. */
export async function attach(
  { db, originals }: Workspace,
  incidentId: string,
  paths: string[],
  options: Omit<ReadingOptions, 'providers'> & CallOptions,
): Promise<void> {
  requireIncident(db, incidentId);
  const added: [Reading, Original][] = [];
  await readAttachments(
    paths,
    { ...options, providers: providersIn(db), taken: attachmentNames(db, incidentId) },
    async (reading, file) => {
      const original = await (file && originals.keep(file.path, options.signal))?.catch(
        (error: NodeJS.ErrnoException) => {
          // A file that could not be opened says so in its report. Any other failure is the workspace's.
          if (reading.report.status !== 'failed' || error.path !== file?.path) throw error;
        },
      );
      added.push([reading, original ?? NO_ORIGINAL]);
    },
  );
  changeModel(db, incidentId, () => {
    for (const [reading, original] of added) insertAttachment(db, incidentId, reading, original);
    for (const [{ mail }] of added)
      if (mail) updateIncident(db, incidentId, fieldsFromMail(requireIncident(db, incidentId), mail));
  });
}
