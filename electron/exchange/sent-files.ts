import { randomUUID } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isContainer } from '#shared/containers.ts';
import type { CallOptions } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import type { SentFile, Side } from '#shared/exchange/transactions.ts';
import type { StoredAttachment } from '#shared/incidents.ts';
import { providersIn } from '../context/providers/workspace-providers.ts';
import { readAttachment, unreadAttachment } from '../context/read-attachment.ts';
import type { Reading } from '../context/reading.ts';
import {
  hasHadFile,
  insertAttachment,
  listAttachmentNames,
  makeAttachmentsInternal,
  shareAttachments,
  trashAttachments,
} from '../incidents/attachment-store.ts';
import { prepareRedactor, redactedAttachment } from '../incidents/exports/redacted-attachments.ts';
import { freeName } from '../intake/files.ts';
import { withScratchFolder } from '../intake/scratch.ts';
import type { Database } from '../store/database.ts';
import type { Workspace } from '../store/workspace.ts';
import { listContactNames } from './conversation-store.ts';

/** The files whose bytes came with a delivery, by SHA-256, each as it was read here. */
export type Arrived = Map<string, Reading>;

/** Makes and keeps the redacted copies, if those are wanted. */
export async function prepareFiles(
  workspace: Workspace,
  incidentId: string,
  attachments: StoredAttachment[],
  isRedacted: boolean,
  { signal, onProgress }: CallOptions,
): Promise<{ files: SentFile[]; leftOut: string[] }> {
  const refused = attachments.find(({ sha256 }) => !sha256);
  if (refused) throw new StudioError('bad-request', `${refused.name} was refused, so the studio has no copy of it.`);
  if (!isRedacted || attachments.length === 0)
    return {
      files: attachments.map(({ name, sha256, bytes }) => ({ id: randomUUID(), name, sha256, bytes })),
      leftOut: [],
    };
  const redact = await prepareRedactor(workspace, incidentId, listContactNames(workspace.db, incidentId), {
    signal,
    onProgress,
  });
  const files: SentFile[] = [];
  const leftOut: string[] = [];
  await withScratchFolder(async (scratch) => {
    for (const [index, attachment] of attachments.entries()) {
      const { name } = attachment;
      onProgress?.({ label: name, fraction: index / attachments.length });
      const content =
        !isContainer(attachment) && (await redactedAttachment(workspace, incidentId, attachment, redact, signal));
      if (!content) {
        leftOut.push(name);
        continue;
      }
      const path = join(scratch, 'copy');
      await writeFile(path, content, { signal });
      files.push({ id: randomUUID(), name: redact(name), ...(await workspace.originals.keep(path, signal)) });
    }
  });
  return { files, leftOut };
}

/** Keeps the bytes, which are known by their own hash and not by what a sender says of them. */
export async function keepArrived(
  { db, originals }: Workspace,
  files: { name: string; path: string }[],
  { signal }: CallOptions,
): Promise<{ arrived: Arrived; kept: Omit<SentFile, 'id'>[] }> {
  const providers = providersIn(db);
  const arrived: Arrived = new Map();
  const kept: Omit<SentFile, 'id'>[] = [];
  for (const { name, path } of files) {
    const original = await originals.keep(path, signal);
    kept.push({ name, ...original });
    arrived.set(original.sha256, await readAttachment({ name, path, bytes: original.bytes }, { providers, signal }));
  }
  return { arrived, kept };
}

/** Its original is among the incident's attachments, so its findings are not counted again. */
function redactedCopy(name: string): Reading {
  const { report, context } = unreadAttachment(name, 'unrecognized', 'The redacted copy that was sent.');
  return { report: { ...report, status: 'parsed' }, context, encoding: 'utf-8' };
}

/** Makes a sent file an attachment that both sides see. */
export function showFile(db: Database, incidentId: string, file: SentFile, isOwn: boolean, arrived: Arrived): void {
  const { sha256 } = file;
  if (hasHadFile(db, incidentId, file)) {
    shareAttachments(db, incidentId, sha256);
    return;
  }
  const name = freeName(file.name, new Set(listAttachmentNames(db, incidentId)));
  const reading = isOwn ? redactedCopy(name) : arrived.get(sha256);
  if (reading) insertAttachment(db, incidentId, { ...reading, report: { ...reading.report, name } }, file, false);
  else {
    const missing = unreadAttachment(name, 'failed', 'Its bytes did not come with the conversation.');
    insertAttachment(db, incidentId, missing, { sha256: '', bytes: 0 }, false);
  }
}

/** Takes a file from the other side's sight. Its sender keeps it, unless that is a requester who works in the provider's workspace. */
export function withdrawFile(
  db: Database,
  incidentId: string,
  file: SentFile & { from: Side },
  isOwn: boolean,
  isShared: boolean,
): void {
  if (isOwn && file.from === 'provider') makeAttachmentsInternal(db, incidentId, file);
  else if (!isOwn || isShared) trashAttachments(db, incidentId, file);
}
