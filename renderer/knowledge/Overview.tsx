import './knowledge.css';
import type { ReactNode } from 'react';
import { attributeKey } from '#shared/attributes.ts';
import type { CountedDocument, RecurringFault } from '#shared/authoring.ts';
import { documentKey } from '#shared/documents.ts';
import { formatCount } from '#shared/wording.ts';
import { startDraft } from '../authoring/drafts.ts';
import { useOperation } from '../connection/useOperation.ts';
import { DocumentLink } from '../documents/DocumentLink.tsx';
import { Button } from '../ui/Button.tsx';
import { Scroll } from '../ui/Scroll.tsx';
import { Pending } from '../ui/states.tsx';

interface Bar {
  key: string;
  label: ReactNode;
  count: number;
  hint?: string;
  action?: ReactNode;
}

function BarChart({ title, unit, empty, bars }: { title: string; unit: string; empty: string; bars: Bar[] }) {
  const longest = Math.max(1, ...bars.map(({ count }) => count));
  return (
    <section className="stack" aria-label={title}>
      <h2>
        {title} <span className="count">{unit}</span>
      </h2>
      {bars.length === 0 ? (
        <p className="muted card">{empty}</p>
      ) : (
        <ol className="plain-list">
          {bars.map(({ key, label, count, hint, action }) => (
            <li key={key} className="row bar-row">
              <div className="grow">
                <div className="row">
                  <span className="grow bar-label">{label}</span>
                  <span className="count">{formatCount(count)}</span>
                </div>
                <div className="bar-track">
                  <div className="bar" style={{ width: `${(100 * count) / longest}%` }} />
                </div>
                {hint && <div className="truncate muted small">{hint}</div>}
              </div>
              {action}
            </li>
          ))}
        </ol>
      )}
    </section>
  );
}

const listBars = (documents: CountedDocument[]): Bar[] =>
  documents.map((document) => ({
    key: documentKey(document),
    label: <DocumentLink document={document} />,
    count: document.count,
  }));

export function Overview({ onShowFault }: { onShowFault(fault: RecurringFault): void }) {
  const { value: overview, error, reload } = useOperation('knowledge.overview', {}, { isSlow: true });
  if (!overview) return <Pending error={error} reload={reload} />;
  const faults = overview.recurring.map((fault) => ({
    key: attributeKey(fault),
    label: (
      <Button variant="link" title={fault.value} onClick={() => onShowFault(fault)}>
        {fault.value}
      </Button>
    ),
    count: fault.count,
    hint: `Latest: ${fault.examples[0]?.title}`,
    action: (
      <Button aria-label={`Write a case on ${fault.value}`} onClick={() => startDraft('case', fault.examples)}>
        Write a case
      </Button>
    ),
  }));
  return (
    <Scroll label="Overview">
      <div className="page wide two-columns">
        <BarChart
          title="Recurring faults without an article"
          unit="by incidents"
          bars={faults}
          empty="Every error that three or more incidents share has an article, an FAQ entry or a help document."
        />
        <BarChart
          title="Most helpful"
          unit="by votes in favour"
          bars={listBars(overview.helpful)}
          empty="Nothing has been rated as helpful yet."
        />
        <BarChart
          title="Flagged"
          unit="by votes against since the last review"
          bars={listBars(overview.flagged)}
          empty="No document has a vote against it that waits for a review."
        />
        <BarChart
          title="Outdated"
          unit="by how often searches listed them"
          bars={listBars(overview.outdated)}
          empty="No document is marked as outdated."
        />
      </div>
    </Scroll>
  );
}
