import type { DocumentRef } from '#shared/documents.ts';
import { useAnswer } from '../connection/useAnswer.ts';
import { DocumentView } from './DocumentView.tsx';

export function DocumentPage({ document }: { document: DocumentRef }) {
  const title = useAnswer('documents.get', document).value?.title || document.id;
  return (
    <main className="column document-page">
      <title>{title}</title>
      <h1 className="wrap">{title}</h1>
      <DocumentView document={document} />
    </main>
  );
}
