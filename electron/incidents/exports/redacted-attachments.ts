import { isContainer, isDocument } from '#shared/containers.ts';
import type { CallOptions } from '#shared/contract.ts';
import type { StoredAttachment } from '#shared/incidents.ts';
import type { Range } from '../../context/extraction/secrets/spans.ts';
import { findSecrets, REDACTED } from '../../context/extraction/secrets.ts';
import { openDocumentText } from '../../intake/documents/document-lines.ts';
import { openTextFile, type TextFile } from '../../intake/text-file.ts';
import type { Workspace } from '../../store/workspace.ts';
import { listAttachments, requireOriginal } from '../attachment-store.ts';
import { requireIncident } from '../incident-store.ts';
import { type Piece, searchInPieces } from './pieces.ts';
import { applyReplacements, createRedactor, type Redactor, type Replacement } from './redactor.ts';

const OVERLAP = 128 * 1024;
/** A Secret may have a mebibyte of data before it says that it is one. */
const KUBERNETES_OVERLAP = 1536 * 1024;
/** Documents and mails that are text themselves, but hold their content encoded, where no secret can be seen. */
const ENCODED_CONTENT = /^\s*(?:%PDF-|\{\\rtf)|^Content-Transfer-Encoding: *base64/im;

/** The text of a plain file or of a document. Undefined for anything else, which cannot be redacted. */
async function openAttachment(
  { db, originals }: Workspace,
  incidentId: string,
  attachment: StoredAttachment,
  signal?: AbortSignal,
): Promise<TextFile | undefined> {
  const { id, name, status, sha256, bytes } = attachment;
  if (!sha256 || status === 'failed' || isContainer(attachment)) return undefined;
  const original = { name, bytes, path: originals.pathOf(sha256) };
  if (isDocument(attachment)) return openDocumentText(original, signal);
  const { encoding } = requireOriginal(db, { incidentId, attachmentId: id });
  const file = encoding && (await openTextFile(original, { encoding, signal }));
  return file && !ENCODED_CONTENT.test(file.head.slice(0, 4_000)) ? file : undefined;
}

function searchFile<Found extends Range>(file: TextFile, find: (text: string) => Found[]): AsyncIterable<Piece<Found>> {
  const isKubernetes = /\bapiVersion"?:/.test(file.head);
  return searchInPieces(file.chunks(), isKubernetes ? KUBERNETES_OVERLAP : OVERLAP, find);
}

async function learnFile(file: TextFile, redact: Redactor): Promise<void> {
  for await (const { text, found } of searchFile(file, findSecrets)) redact.learn(text, found);
}

/** A redactor that has read the whole incident, and so knows its secrets also where nothing marks them. */
export async function prepareRedactor(
  workspace: Workspace,
  incidentId: string,
  contacts: string[],
  { signal, onProgress }: CallOptions = {},
): Promise<Redactor> {
  const { db } = workspace;
  const redact = createRedactor(db, incidentId, contacts);
  const { subject, description } = requireIncident(db, incidentId);
  for (const text of [subject, description]) redact.learn(text, findSecrets(text));
  const attachments = listAttachments(db, incidentId);
  for (const [index, attachment] of attachments.entries()) {
    onProgress?.({ label: `Reading ${attachment.name}`, fraction: index / attachments.length });
    const file = await openAttachment(workspace, incidentId, attachment, signal);
    if (file) await learnFile(file, redact);
  }
  return redact;
}

/** The pieces of an attachment with what is to be replaced in them. Undefined for one that cannot be redacted. */
export async function searchAttachment(
  workspace: Workspace,
  incidentId: string,
  attachment: StoredAttachment,
  redact: Redactor,
  signal?: AbortSignal,
): Promise<AsyncIterable<Piece<Replacement>> | undefined> {
  const file = await openAttachment(workspace, incidentId, attachment, signal);
  return file && searchFile(file, redact.find);
}

/** Without quotes, YAML would read `[redacted]` as a list. */
function quoteForYaml(text: string, replacement: Replacement): Replacement {
  const { start, end } = replacement;
  const isWholeValue =
    /[:-] $/.test(text.slice(Math.max(0, start - 2), start)) && /^(?:\n|$|,| ?[}\]])/.test(text.slice(end, end + 2));
  return isWholeValue && replacement.text === REDACTED ? { ...replacement, text: `"${REDACTED}"` } : replacement;
}

async function* writePieces(pieces: AsyncIterable<Piece<Replacement>>, isYaml: boolean): AsyncIterable<string> {
  for await (const { text, found } of pieces) {
    const redacted = applyReplacements(
      text,
      isYaml ? found.map((replacement) => quoteForYaml(text, replacement)) : found,
    );
    // All that leaves here is UTF-8.
    yield redacted.replace(/^(<\?xml[^>]{0,100}encoding=["'])[\w-]+/, '$1UTF-8');
  }
}

/** The redacted text of a plain file or of a document. Undefined for one that cannot be redacted. */
export async function redactText(
  workspace: Workspace,
  incidentId: string,
  attachment: StoredAttachment,
  redact: Redactor,
  signal?: AbortSignal,
): Promise<AsyncIterable<string> | undefined> {
  const pieces = await searchAttachment(workspace, incidentId, attachment, redact, signal);
  return pieces && writePieces(pieces, /\.ya?ml$/i.test(attachment.name));
}

/** A redacted copy that can go by the attachment's own name. A document has none, as only its text could be given. */
export const redactedAttachment: typeof redactText = async (workspace, incidentId, attachment, redact, signal) =>
  isDocument(attachment) ? undefined : redactText(workspace, incidentId, attachment, redact, signal);
