import type { DocumentStatus } from '#shared/documents.ts';
import { nameKey } from '#shared/wording.ts';
import type { DraftFields } from './draft.ts';

/** As a new instance has them. A code that an instance added stays a number. */
const CODES: Record<string, Record<string, string>> = {
  Status: { 1: 'New', 2: 'In Progress', 3: 'On Hold', 6: 'Resolved', 7: 'Closed', 8: 'Canceled' },
  Priority: { 1: '1 - Critical', 2: '2 - High', 3: '3 - Moderate', 4: '4 - Low', 5: '5 - Planning' },
  Severity: { 1: '1 - High', 2: '2 - Medium', 3: '3 - Low' },
};
const ARTICLE_STATUSES: Record<string, DocumentStatus> = {
  draft: 'draft',
  review: 'draft',
  retired: 'outdated',
  outdated: 'outdated',
};
const SYS_ID = /^[\da-f]{32}$/;

export const isServiceNowHeader = (header: string[]): boolean =>
  ['number', 'shortdescription'].every((key) => header.map(nameKey).includes(key));

/** Gives codes their labels, and drops references that are only an internal id. */
export function inServiceNowTerms(fields: DraftFields): DraftFields {
  const attributes = Object.entries(fields.attributes ?? {}).map(([name, values]) => [
    name,
    [values]
      .flat()
      .flatMap((value = '') => (SYS_ID.test(value) ? [] : (/^\d$/.test(value) && CODES[name]?.[value]) || value)),
  ]);
  const state = [fields.attributes?.Status].flat()[0]?.toLowerCase() ?? '';
  const article =
    fields.id?.startsWith('KB') && ({ type: 'article', format: 'html', status: ARTICLE_STATUSES[state] } as const);
  return {
    ...fields,
    ...article,
    attributes: Object.fromEntries(attributes),
    duplicateOf: [fields.duplicateOf].flat().filter((id = '') => !SYS_ID.test(id)),
  };
}
