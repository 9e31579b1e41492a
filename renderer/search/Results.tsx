import { CloudOff, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { sumBy } from '#shared/collections.ts';
import type { Hit, SearchResult } from '#shared/search.ts';
import { countOf } from '#shared/wording.ts';
import { isEngineer } from '../connection/viewer.ts';
import { Button } from '../ui/Button.tsx';
import { Split } from '../ui/Split.tsx';
import { EmptyState, Loading, Pending } from '../ui/states.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { formatHits } from './counts.ts';
import { Preview } from './Preview.tsx';
import { type HitMarks, ResultList } from './ResultList.tsx';
import { asksAnything, findSelectedHit, type SearchSession } from './search-session.ts';

const ALL = '';

export interface ResultsProps {
  /** The name under which pane sizes are remembered. */
  id: string;
  session: SearchSession;
  isWide: boolean;
  marks?: HitMarks;
  actionsFor(hit: Hit): ReactNode;
  onRetry(): void;
}

function NoHits({ session, result: { widening, sources } }: { session: SearchSession; result: SearchResult }) {
  if (sources.some(({ status }) => status === 'pending')) return <Loading />;
  if (!asksAnything(session.useStore.getState()))
    return (
      <EmptyState
        icon={SearchX}
        title="No documents yet"
        hint={
          isEngineer()
            ? 'Import tickets or articles on the Sources page.'
            : 'Open a knowledge pack from your vendor, under Hand over.'
        }
      />
    );
  return (
    <EmptyState
      icon={SearchX}
      title="No documents match"
      hint={widening ? `There are some without ${widening.without.join(' and ')}.` : 'Try other words.'}
    >
      {widening && (
        <Button variant="primary" onClick={() => session.edit(widening.terms)}>
          Widen to {countOf(widening.count, 'hit')}
        </Button>
      )}
    </EmptyState>
  );
}

export function Results({ id, session, isWide, marks, actionsFor, onRetry }: ResultsProps) {
  const state = session.useStore();
  const { result, error, source = ALL } = state;
  if (!result) return <Pending error={error} reload={onRetry} />;

  const hit = findSelectedHit(state);
  const { sources } = result;
  const tabs = [
    {
      id: ALL,
      label: 'All',
      count: formatHits(
        sumBy(sources, ({ total }) => total),
        sources.some(({ atLeast }) => atLeast),
      ),
    },
    ...sources
      .filter(({ name, total, status }) => total > 0 || name === source || status === 'pending')
      .sort((a, b) => b.total - a.total)
      .map(({ name, total, atLeast, status }) => ({
        id: name,
        label: name,
        count: status === 'pending' ? 'asking…' : formatHits(total, atLeast),
      })),
  ];
  return (
    <Tabs label="Sources" tabs={tabs} value={source} onChange={(name) => session.change({ source: name || undefined })}>
      {sources
        .filter(({ status }) => status === 'failed')
        .map(({ name, message }) => (
          <div key={name} className="note" role="alert">
            <CloudOff />
            <span className="grow clamp" title={message}>
              <span className="strong">{name}</span> is missing from these results. {message}
            </span>
            <Button onClick={session.run}>Retry</Button>
          </div>
        ))}
      {hit ? (
        <Split
          key={String(isWide)}
          id={`${id}-results-${isWide ? 'wide' : 'narrow'}`}
          orientation={isWide ? 'horizontal' : 'vertical'}
          size="50%"
        >
          <ResultList session={session} hits={result.hits} active={hit} marks={marks} />
          <Preview hit={hit} incidentAttributes={state.suggested.criteria} actions={actionsFor(hit)} />
        </Split>
      ) : (
        <NoHits session={session} result={result} />
      )}
    </Tabs>
  );
}
