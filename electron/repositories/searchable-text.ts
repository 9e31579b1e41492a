import { decodeHTML } from 'entities';
import type { SolutionDocument } from '#shared/documents.ts';
import { LIMITS } from '#shared/limits.ts';
import { redactSecrets } from '../context/extraction/secrets.ts';

const BLOCK_TAG = /<\/?(?:p|div|br|li|ul|ol|tr|td|th|table|tbody|thead|h[1-6]|pre|blockquote|hr)\b[^<>]{0,2000}>/gi;
const INLINE_TAG = /<\/?(?:a|b|i|em|strong|span|code|tt|font|img)\b[^<>]{0,2000}>/gi;
const JIRA_MACRO = /\{(?:html|code|noformat|quote|panel|color)(?::[^{}\n]{0,200})?\}|^h[1-6]\. /gm;

/** Takes out the markup that trackers leave in exported text. XML that someone pasted stays. */
export function withoutMarkup(text: string): string {
  const plain = text.replace(JIRA_MACRO, '\n').replace(/\r\n?/g, '\n');
  if (!/<\/(?:p|div|li|a|pre|td)>|<br ?\/?>/i.test(plain)) return plain;
  return decodeHTML(plain.replace(BLOCK_TAG, '\n').replace(INLINE_TAG, ''));
}

/** What the index and the passages of hits are made from. Secrets are left out of both. */
export function searchableText(document: Pick<SolutionDocument, 'title' | 'body' | 'resolution' | 'comments'>) {
  const parts = [document.body, document.resolution, ...(document.comments ?? []).map(({ body }) => body)];
  const text = parts.filter(Boolean).join('\n').slice(0, LIMITS.indexedChars);
  return { title: redactSecrets(document.title), text: redactSecrets(withoutMarkup(text)) };
}
