import { open } from 'node:fs/promises';
import { Zip, ZipDeflate } from 'fflate';
import { isContainer, isDocument } from '#shared/containers.ts';
import type { CallOptions } from '#shared/contract.ts';
import type { Incident, StoredAttachment } from '#shared/incidents.ts';
import { freeName } from '../../intake/files.ts';
import type { Workspace } from '../../store/workspace.ts';
import { redactText } from './redacted-attachments.ts';
import type { Redactor } from './redactor.ts';

/** Of a document, only the text goes into a bundle. That of an event log is XML, which can be analysed again. */
function chooseEnding(attachment: StoredAttachment): string {
  if (!isDocument(attachment)) return '';
  return attachment.provider === 'evtx' ? '.xml' : '.txt';
}

/** A zip of the text attachments, redacted. Returns the names of those that cannot be, and so are left out. */
export async function writeBundle(
  workspace: Workspace,
  incident: Incident,
  report: string,
  redact: Redactor,
  target: string,
  { signal, onProgress }: CallOptions,
): Promise<string[]> {
  const output = await open(target, 'w');
  const pending: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    pending.push(chunk);
  });
  const names = new Set<string>();
  const flush = () => output.appendFile(Buffer.concat(pending.splice(0)));
  async function add(wanted: string, parts: AsyncIterable<string> | string[]): Promise<void> {
    const entry = new ZipDeflate(freeName(wanted, names));
    names.add(entry.filename);
    zip.add(entry);
    for await (const part of parts) {
      entry.push(Buffer.from(part));
      await flush();
    }
    entry.push(new Uint8Array(), true);
  }

  const leftOut: string[] = [];
  try {
    await add('report.html', [report]);
    for (const [index, attachment] of incident.attachments.entries()) {
      const { name } = attachment;
      onProgress?.({ label: name, fraction: index / incident.attachments.length });
      if (isContainer(attachment)) continue;
      const content = await redactText(workspace, incident.id, attachment, redact, signal);
      if (content) await add(`attachments/${redact(name)}${chooseEnding(attachment)}`, content);
      else leftOut.push(name);
    }
    if (leftOut.length)
      await add('left-out.txt', [
        `These could not be redacted, so they are not included:\n${redact(leftOut.join('\n'))}\n`,
      ]);
    zip.end();
    await flush();
  } finally {
    await output.close();
  }
  return leftOut;
}
