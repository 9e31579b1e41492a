import type { DocumentRef } from '#shared/documents.ts';
import { useOperation } from '../connection/useOperation.ts';
import { DocumentView } from './DocumentView.tsx';

export function DocumentPage({ document }: { document: DocumentRef }) {
  const title = useOperation('documents.get', document).value?.title || document.id;
  return (
    <main className="column document-page">
      <title>{title}</title>
      <h1 className="wrap">{title}</h1>
      <DocumentView document={document} />
    </main>
  );
}
