import type { ReactNode } from 'react';
import { attributeKey, attributeLabel } from '#shared/attributes.ts';
import type { Hit } from '#shared/search.ts';
import { DocumentView } from './DocumentView.tsx';

function WhyItMatched({ why }: Pick<Hit, 'why'>) {
  if (why.length === 0) return null;
  return (
    <ul className="chips" aria-label="Why it matched">
      {why.map((reason) =>
        reason.kind === 'attribute' ? (
          <li
            key={attributeKey(reason)}
            className="chip matched"
            title={`${attributeLabel(reason.name)}: ${reason.value}`}
          >
            <span className="truncate">{reason.value}</span>
          </li>
        ) : (
          <li key="words" className="chip">
            <span className="muted">Words</span> <span className="truncate">{reason.words.join(', ')}</span>
          </li>
        ),
      )}
    </ul>
  );
}

export function Preview({ hit, actions }: { hit: Hit; actions: ReactNode }) {
  return (
    <section className="column" aria-label="Preview">
      <header className="preview-header">
        <h2 className="clamp" title={hit.title}>
          {hit.title || 'Untitled'}
        </h2>
        <div className="row">{actions}</div>
      </header>
      <DocumentView document={hit}>
        <div className="preview-why">
          <WhyItMatched why={hit.why} />
        </div>
      </DocumentView>
    </section>
  );
}
