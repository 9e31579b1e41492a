import { stringify as toYaml } from 'yaml';
import type { StoredAttachment } from '#shared/incidents.ts';
import { LIMITS } from '#shared/limits.ts';
import { REDACTED } from '../../context/extraction/secrets.ts';
import { looksLikeJson, readJsonOrYaml } from '../../intake/data-document.ts';
import { parseJsonObject } from '../../intake/json.ts';
import { lineBatches, openTextFile, type TextFile } from '../../intake/text-file.ts';
import type { Database } from '../../store/database.ts';
import { ownSecret } from '../../store/settings.ts';
import type { Workspace } from '../../store/workspace.ts';
import { requireOriginal } from '../attachment-store.ts';
import { modelOf } from '../model-store.ts';
import { type Redactor, redactorFor } from './pseudonyms.ts';
import { redactStructure } from './redact-structure.ts';

export const redactorOf = (db: Database, incidentId: string): Redactor =>
  redactorFor(modelOf(db, incidentId), ownSecret(db, 'pseudonym key'));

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

/** Undefined for one that is not text, and so cannot be redacted. */
export async function redactedAttachment(
  { db, originals }: Workspace,
  incidentId: string,
  { id, name, provider, status, sha256, bytes }: StoredAttachment,
  redact: Redactor,
  signal?: AbortSignal,
): Promise<AsyncIterable<string> | undefined> {
  const encoding = sha256 && status !== 'failed' && requireOriginal(db, { incidentId, attachmentId: id }).encoding;
  const file = encoding && (await openTextFile({ name, bytes, path: originals.pathOf(sha256) }, { encoding, signal }));
  return file ? redactedContent(file, provider, redact) : undefined;
}
