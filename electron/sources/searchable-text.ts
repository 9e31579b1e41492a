import { collectAttributes } from '#shared/attributes.ts';
import type { SolutionDocument } from '#shared/documents.ts';
import { LIMITS } from '#shared/limits.ts';
import { redactSecrets } from '../context/extraction/secrets.ts';
import { extractAttributes } from '../context/extraction/text-attributes.ts';
import { htmlToText, withoutMarkup } from '../intake/markup.ts';
import type { StoredDocument } from './repository.ts';

/** What the index and the passages of hits are made from. Secrets are left out of both. */
export function searchableText(
  document: Pick<SolutionDocument, 'title' | 'body' | 'resolution' | 'comments' | 'format'>,
  redact = redactSecrets,
) {
  const parts = [document.body, document.resolution, ...(document.comments ?? []).map(({ body }) => body)];
  const text = parts.filter(Boolean).join('\n').slice(0, LIMITS.indexedChars);
  return {
    title: redact(document.title),
    text: redact((document.format === 'html' ? htmlToText : withoutMarkup)(text)),
  };
}

export function withExtracted(document: SolutionDocument, { title, text } = searchableText(document)): StoredDocument {
  return { document, extracted: collectAttributes(extractAttributes(`${title}\n${text}`)) };
}
