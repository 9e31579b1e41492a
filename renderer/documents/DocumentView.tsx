import { type ReactNode, useDeferredValue } from 'react';
import { attributeLabel, collectAttributes, listAttributes } from '#shared/attributes.ts';
import { describeCondition } from '#shared/conditions.ts';
import { DOCUMENT_STATUS_LABELS, DOCUMENT_TYPE_LABELS, type DocumentRef, documentKey } from '#shared/documents.ts';
import { isWebAddress } from '#shared/links.ts';
import { useOperation } from '../connection/useOperation.ts';
import { Button } from '../ui/Button.tsx';
import { formatDay, formatMoment } from '../ui/dates.ts';
import { RichText } from '../ui/RichText.tsx';
import { Pending } from '../ui/states.tsx';
import { Values } from '../ui/Values.tsx';
import { DocumentLinks } from './DocumentLink.tsx';
import { openDocumentWindow } from './document-window.ts';
import { EnclosureLink } from './EnclosureLink.tsx';

interface DocumentViewProps {
  document: DocumentRef;
  /** For end users: without its id and attributes. */
  isPlain?: boolean;
  children?: ReactNode;
}

/** The fix comes first, then `children`, then the rest. */
export function DocumentView({ document: { source, id }, isPlain, children }: DocumentViewProps) {
  const { value, error, reload } = useOperation('documents.get', { source, id });
  // Formatting a document is slow, and must not hold up the list of results beside it.
  const document = useDeferredValue(value);
  if (!document) return <Pending error={error} reload={reload} />;
  const { format, resolution, comments = [], url } = document;
  const attributes = collectAttributes([...listAttributes(document.attributes), ...listAttributes(document.extracted)]);
  const facts: [string, ReactNode][] = [
    ['Document', `${document.id} in ${document.source}`],
    ['Type', `${DOCUMENT_TYPE_LABELS[document.type]} · ${DOCUMENT_STATUS_LABELS[document.status]}`],
    ['Created', document.created && formatDay(document.created)],
    ['Applies when', document.appliesWhen && describeCondition(document.appliesWhen)],
    ['Written from', document.origins && <DocumentLinks key="origins" documents={document.origins} />],
    ...Object.entries(attributes).map(([name, values]): [string, string] => [attributeLabel(name), values.join('\n')]),
  ];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region has to be reachable by keyboard
    <article key={documentKey(document)} className="scroll document" tabIndex={0}>
      {resolution && (
        <section className="document-fix">
          <h3>{document.type === 'help' ? 'What to do' : 'Fix'}</h3>
          <RichText text={resolution} format={format} />
        </section>
      )}
      {children}
      <RichText text={document.body} format={format} />
      {comments.map(({ author, created, body }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: comments have no id and never change places
        <section key={index} className="document-comment">
          <h3>
            {['Comment', author, created && !Number.isNaN(Date.parse(created)) && formatMoment(created)]
              .filter(Boolean)
              .join(' · ')}
          </h3>
          <RichText text={body} format={format} />
        </section>
      ))}
      {document.enclosures?.map((enclosure) => (
        <EnclosureLink key={enclosure.name} enclosure={enclosure} />
      ))}
      {!isPlain && <Values entries={facts.filter(([, value]) => value)} />}
      {document.duplicateOf?.map((other) => (
        <p key={other}>
          Duplicate of{' '}
          <Button variant="link" onClick={() => openDocumentWindow({ source: document.source, id: other })}>
            {other}
          </Button>
        </p>
      ))}
      {url && isWebAddress(url) && (
        <p>
          <a href={url} target="_blank" rel="noreferrer">
            Open the original
          </a>
        </p>
      )}
    </article>
  );
}
