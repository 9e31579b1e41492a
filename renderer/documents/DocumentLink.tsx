import { documentKey, type Origin } from '#shared/documents.ts';
import { Button } from '../ui/Button.tsx';
import { openDocumentWindow } from './document-window.ts';

export function DocumentLink({ document }: { document: Origin }) {
  return (
    <Button variant="link" title={`${document.id} in ${document.source}`} onClick={() => openDocumentWindow(document)}>
      {document.title || document.id}
    </Button>
  );
}

export const DocumentLinks = ({ documents }: { documents: Origin[] }) => (
  <ul className="plain-list">
    {documents.map((document) => (
      <li key={documentKey(document)} className="check">
        <DocumentLink document={document} />
      </li>
    ))}
  </ul>
);
