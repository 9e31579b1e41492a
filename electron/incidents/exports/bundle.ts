import { open } from 'node:fs/promises';
import { Zip, ZipDeflate } from 'fflate';
import { stringify as toYaml } from 'yaml';
import type { CallOptions } from '#shared/contract.ts';
import type { Incident } from '#shared/incidents.ts';
import { LIMITS } from '#shared/limits.ts';
import { REDACTED } from '../../context/extraction/secrets.ts';
import { looksLikeJson, readJsonOrYaml } from '../../intake/data-document.ts';
import { freeName } from '../../intake/files.ts';
import { parseJsonObject } from '../../intake/json.ts';
import { lineBatches, openTextFile, type TextFile } from '../../intake/text-file.ts';
import type { Workspace } from '../../store/workspace.ts';
import { requireOriginal } from '../attachment-store.ts';
import type { Redactor } from './pseudonyms.ts';
import { redactStructure } from './redact-structure.ts';

const CONTAINERS = /^(zip|tar|gzip|xz|mail)$/;

async function* redactedLines(file: TextFile, redact: Redactor): AsyncIterable<string> {
  let isInKey = false;
  for await (const lines of lineBatches(file, LIMITS.wholeFileBytes)) {
    const redacted = lines.map((line) => {
      const wasInKey = isInKey;
      isInKey = (isInKey || /-----BEGIN [A-Z ]*PRIVATE KEY/.test(line)) && !line.includes('-----END');
      if (wasInKey) return REDACTED;
      const record = line.startsWith('{') ? parseJsonObject(line) : undefined;
      if (record) return JSON.stringify(redactStructure(record, redact));
      // All that leaves here is UTF-8.
      return redact(line).replace(/^(<\?xml[^>]*encoding=["'])[\w-]+/, '$1UTF-8');
    });
    yield `${redacted.join('\n')}\n`;
  }
}

async function* redactedContent(file: TextFile, provider: string | null, redact: Redactor): AsyncIterable<string> {
  const isJson = looksLikeJson(file.head);
  const isJsonLines = parseJsonObject(file.head.split('\n', 1)[0] ?? '') !== undefined;
  const isStructured = isJson ? !isJsonLines : provider === 'kubernetes';
  const values = isStructured ? (await readJsonOrYaml(file)).values : [];
  if (values.length === 0) yield* redactedLines(file, redact);
  for (const value of values.map((document) => redactStructure(document, redact)))
    yield isJson ? `${JSON.stringify(value, null, 1)}\n` : `---\n${toYaml(value)}`;
}

/** A zip of the text attachments, redacted. Returns the names of those that cannot be, and so are left out. */
export async function writeBundle(
  { db, originals }: Workspace,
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
    for (const [index, { id, name, provider, status, sha256, bytes }] of incident.attachments.entries()) {
      onProgress?.({ label: name, fraction: index / incident.attachments.length });
      // A container's members are attachments of their own.
      if (CONTAINERS.test(provider ?? '')) continue;
      const encoding =
        sha256 && status !== 'failed' && requireOriginal(db, { incidentId: incident.id, attachmentId: id }).encoding;
      const file =
        encoding && (await openTextFile({ name, bytes, path: originals.pathOf(sha256) }, { encoding, signal }));
      if (file) await add(`attachments/${redact(name)}`, redactedContent(file, provider, redact));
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
