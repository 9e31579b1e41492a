import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { type AttributeValue, attributeKey, attributeLabel } from '#shared/attributes.ts';
import type { Hit } from '#shared/search.ts';
import { AuthoringMenu } from '../authoring/AuthoringMenu.tsx';
import { isEngineer } from '../connection/viewer.ts';
import { DocumentView } from '../documents/DocumentView.tsx';
import { openDocumentWindow } from '../documents/document-window.ts';
import { IconButton } from '../ui/Button.tsx';
import { MarkedPassage } from './ResultList.tsx';

function WhyItMatched({ hit: { why, passage } }: { hit: Hit }) {
  if (why.length === 0) return null;
  return (
    <section className="stack preview-why" aria-label="Why it matched">
      <ul className="chips">
        {why.map((reason) =>
          reason.kind === 'condition' ? (
            <li key="condition" className={reason.isMet ? 'chip matched' : 'chip'}>
              {reason.isMet ? 'Its condition is met' : 'Its condition rules this out'}
            </li>
          ) : reason.kind === 'words' ? (
            <li key="words" className="chip">
              <span className="muted">Words</span> <span className="truncate">{reason.words.join(', ')}</span>
            </li>
          ) : (
            <li
              key={reason.kind + attributeKey(reason)}
              className={reason.kind === 'attribute' ? 'chip matched' : 'chip'}
              title={`${attributeLabel(reason.name)}: ${reason.value}`}
            >
              {reason.kind === 'differs' && (
                <span className="muted">Other {attributeLabel(reason.name).toLowerCase()}</span>
              )}{' '}
              <span className="truncate">{reason.value}</span>
            </li>
          ),
        )}
      </ul>
      {passage.marks.length > 0 && (
        <p className="muted small preview-passage">
          <MarkedPassage passage={passage} />
        </p>
      )}
    </section>
  );
}

interface PreviewProps {
  hit: Hit;
  incidentAttributes: AttributeValue[];
  actions: ReactNode;
}

export function Preview({ hit, incidentAttributes, actions }: PreviewProps) {
  return (
    <section className="column" aria-label="Preview">
      <header className="preview-header">
        <h2 className="clamp" title={hit.title}>
          {hit.title || 'Untitled'}
        </h2>
        <div className="row">
          <IconButton icon={ExternalLink} label="Open in its own window" onClick={() => openDocumentWindow(hit)} />
          {isEngineer() && <AuthoringMenu document={hit} incidentAttributes={incidentAttributes} />}
          {actions}
        </div>
      </header>
      <DocumentView document={hit}>
        <WhyItMatched hit={hit} />
      </DocumentView>
    </section>
  );
}
