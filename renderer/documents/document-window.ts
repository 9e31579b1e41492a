import type { DocumentRef } from '#shared/documents.ts';
import { DOCUMENT_ROUTE } from '#shared/links.ts';

export function openDocumentWindow({ source, id }: DocumentRef): void {
  open(`/${DOCUMENT_ROUTE}${new URLSearchParams({ source, id })}`, '_blank', 'width=820,height=860');
}

/** The document that this window was opened for, if it was. */
export function findDocumentOfWindow(): DocumentRef | undefined {
  const given = new URLSearchParams(location.hash.slice(DOCUMENT_ROUTE.length));
  return location.hash.startsWith(DOCUMENT_ROUTE)
    ? { source: given.get('source') ?? '', id: given.get('id') ?? '' }
    : undefined;
}
