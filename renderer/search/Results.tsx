import { BookmarkCheck, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { sumOf } from '#shared/collections.ts';
import { DOCUMENT_STATUS_LABELS, documentKey } from '#shared/documents.ts';
import type { Hit, Passage } from '#shared/search.ts';
import { formatDay } from '../ui/dates.ts';
import { Split } from '../ui/Split.tsx';
import { EmptyState, Pending } from '../ui/states.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { VirtualList } from '../ui/VirtualList.tsx';
import { Preview } from './Preview.tsx';
import { RatingTally } from './RateMenu.tsx';
import { type SearchSession, selectedHit } from './search-session.ts';

const ALL = '';

export interface ResultsProps {
  /** The name under which pane sizes are remembered. */
  id: string;
  session: SearchSession;
  isWide: boolean;
  /** The documents that are among the incident's solutions. */
  kept?: ReadonlySet<string>;
  actionsFor(hit: Hit): ReactNode;
  onRetry(): void;
}

function MarkedPassage({ passage: { text, marks } }: { passage: Passage }) {
  const parts = marks.flatMap(([start, end], index) => [
    text.slice(marks[index - 1]?.[1] ?? 0, start),
    <mark key={start}>{text.slice(start, end)}</mark>,
  ]);
  return (
    <div className="truncate muted small hit-passage">
      {parts}
      {text.slice(marks.at(-1)?.[1] ?? 0)}
    </div>
  );
}

function HitRow({ hit, isKept }: { hit: Hit; isKept?: boolean }) {
  const facts = [hit.id, hit.source, DOCUMENT_STATUS_LABELS[hit.status], hit.created && formatDay(hit.created)];
  return (
    <div className="hit">
      <span className="hit-correlation" title="Correlation with the search">
        {hit.correlation}%
      </span>
      <div className="grow">
        <div className="row">
          <span className="truncate grow hit-title">{hit.title || 'Untitled'}</span>
          <RatingTally rating={hit.rating} />
          {isKept && <BookmarkCheck className="matched-label" role="img" aria-label="In solutions" />}
        </div>
        <div className="truncate muted small">{facts.filter(Boolean).join(' · ')}</div>
        <MarkedPassage passage={hit.passage} />
      </div>
    </div>
  );
}

export function Results({ id, session, isWide, kept, actionsFor, onRetry }: ResultsProps) {
  const state = session.useStore();
  const { result, error, source = ALL } = state;
  if (!result) return <Pending error={error} reload={onRetry} />;

  const hit = selectedHit(state);
  const tabs = [
    { id: ALL, label: 'All', count: sumOf(result.sources, ({ total }) => total) },
    ...result.sources
      .filter(({ name, total }) => total > 0 || name === source)
      .sort((a, b) => b.total - a.total)
      .map(({ name, total }) => ({ id: name, label: name, count: total })),
  ];
  return (
    <Tabs label="Sources" tabs={tabs} value={source} onChange={(name) => session.change({ source: name || undefined })}>
      {result.sources.map(
        ({ name, message }) =>
          message && (
            <p key={name} className="note" role="alert">
              {name} did not answer: {message}
            </p>
          ),
      )}
      {hit ? (
        <Split
          key={String(isWide)}
          id={`${id}-results-${isWide ? 'wide' : 'narrow'}`}
          orientation={isWide ? 'horizontal' : 'vertical'}
          size="48%"
        >
          <VirtualList<Hit>
            label="Results"
            items={result.hits}
            keyOf={documentKey}
            activeKey={documentKey(hit)}
            rowHeight={48}
            onActivate={session.select}
            onNearEnd={session.loadMore}
          >
            {(item) => <HitRow hit={item} isKept={kept?.has(documentKey(item))} />}
          </VirtualList>
          <Preview hit={hit} actions={actionsFor(hit)} />
        </Split>
      ) : (
        <EmptyState icon={SearchX} title="No documents match" hint="Untick an attribute or use fewer words." />
      )}
    </Tabs>
  );
}
