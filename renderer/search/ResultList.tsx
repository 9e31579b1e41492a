import { ArrowDown, ArrowUp, BookmarkCheck, Eye } from 'lucide-react';
import { DOCUMENT_STATUS_LABELS, documentKey } from '#shared/documents.ts';
import type { Incident } from '#shared/incidents.ts';
import { type Hit, type Passage, SORT_COLUMNS, SORTED_HITS } from '#shared/search.ts';
import { isEngineer } from '../connection/viewer.ts';
import { openDocumentWindow } from '../documents/document-window.ts';
import { formatDay } from '../ui/dates.ts';
import { VirtualList } from '../ui/VirtualList.tsx';
import { RatingTally } from './RateMenu.tsx';
import { asksAnything, type SearchSession } from './search-session.ts';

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

/** What an incident says of the documents that its search finds, as sets of their keys. */
export interface HitMarks {
  kept: ReadonlySet<string>;
  seen: ReadonlySet<string>;
}

export const listHitMarks = ({ solutions, seen }: Pick<Incident, 'solutions' | 'seen'>): HitMarks => ({
  kept: new Set(solutions.map(documentKey)),
  seen: new Set(seen.map(documentKey)),
});

function HitRow({ hit, marks, showsMatch }: { hit: Hit; marks?: HitMarks; showsMatch: boolean }) {
  const facts = [
    hit.id,
    [hit.source, ...hit.alsoIn].join(' and '),
    isEngineer() && DOCUMENT_STATUS_LABELS[hit.status],
    hit.created && formatDay(hit.created),
  ];
  return (
    <div className="hit">
      <span className="hit-correlation" title="Correlation with the search">
        {showsMatch ? `${hit.correlation}%` : '–'}
      </span>
      <div className="grow">
        <div className="row">
          <span className="truncate grow hit-title">{hit.title || 'Untitled'}</span>
          {marks?.seen.has(documentKey(hit)) && (
            <span className="tally count">
              <Eye />
              {isEngineer() ? 'Seen by customer' : 'Seen'}
            </span>
          )}
          {marks?.kept.has(documentKey(hit)) && (
            <BookmarkCheck className="matched-label" role="img" aria-label="In solutions" />
          )}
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
  marks,
}: {
  session: SearchSession;
  hits: Hit[];
  active: Hit;
  marks?: HitMarks;
}) {
  const sort = session.useStore((state) => state.sort);
  // Where nothing is asked, every document matches in full, which says nothing.
  const showsMatch = session.useStore(asksAnything);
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
        {(item) => <HitRow hit={item} marks={marks} showsMatch={showsMatch} />}
      </VirtualList>
    </>
  );
}
