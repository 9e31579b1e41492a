import { ArrowDown, ArrowUp, BookmarkCheck } from 'lucide-react';
import { DOCUMENT_STATUS_LABELS, documentKey } from '#shared/documents.ts';
import { type Hit, type Passage, SORT_COLUMNS, SORTED_HITS } from '#shared/search.ts';
import { formatDay } from '../ui/dates.ts';
import { VirtualList } from '../ui/VirtualList.tsx';
import { openDocumentWindow } from './document-window.ts';
import { RatingTally } from './RateMenu.tsx';
import type { SearchSession } from './search-session.ts';

const COLUMN_LABELS = {
  correlation: 'Match',
  title: 'Title',
  source: 'Source',
  status: 'Status',
  created: 'Date',
  rating: 'Rating',
};

export function MarkedPassage({ passage: { text, marks } }: { passage: Passage }) {
  const parts = marks.flatMap(([start, end], index) => [
    text.slice(marks[index - 1]?.[1] ?? 0, start),
    <mark key={start}>{text.slice(start, end)}</mark>,
  ]);
  return [...parts, text.slice(marks.at(-1)?.[1] ?? 0)];
}

function HitRow({ hit, isKept }: { hit: Hit; isKept?: boolean }) {
  const facts = [
    hit.id,
    [hit.source, ...hit.alsoIn].join(' and '),
    DOCUMENT_STATUS_LABELS[hit.status],
    hit.created && formatDay(hit.created),
  ];
  return (
    <div className="hit">
      <span className="hit-correlation" title="Correlation with the search">
        {hit.correlation}%
      </span>
      <div className="grow">
        <div className="row">
          <span className="truncate grow hit-title">{hit.title || 'Untitled'}</span>
          {isKept && <BookmarkCheck className="matched-label" role="img" aria-label="In solutions" />}
          <RatingTally rating={hit.rating} />
        </div>
        <div className="truncate muted small">{facts.filter(Boolean).join(' · ')}</div>
        <div className="truncate muted small hit-passage">
          <MarkedPassage passage={hit.passage} />
        </div>
      </div>
    </div>
  );
}

export function ResultList({
  session,
  hits,
  active,
  kept,
}: {
  session: SearchSession;
  hits: Hit[];
  active: Hit;
  kept?: ReadonlySet<string>;
}) {
  const sort = session.useStore((state) => state.sort);
  const Arrow = sort.reversed ? ArrowUp : ArrowDown;
  return (
    <>
      <fieldset className="sort-bar" aria-label="Sort by">
        {SORT_COLUMNS.map((by) => (
          <button
            key={by}
            type="button"
            aria-pressed={by === sort.by}
            title={by === 'correlation' ? undefined : `Sorts the best ${SORTED_HITS} hits`}
            onClick={() => session.change({ sort: { by, reversed: by === sort.by && !sort.reversed } })}
          >
            {COLUMN_LABELS[by]}
            {by === sort.by && <Arrow />}
          </button>
        ))}
      </fieldset>
      <VirtualList<Hit>
        label="Results"
        items={hits}
        keyOf={documentKey}
        activeKey={documentKey(active)}
        rowHeight={48}
        onActivate={session.select}
        onOpen={openDocumentWindow}
        onNearEnd={session.loadMore}
      >
        {(item) => <HitRow hit={item} isKept={kept?.has(documentKey(item))} />}
      </VirtualList>
    </>
  );
}
