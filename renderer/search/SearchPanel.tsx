import './search.css';
import { BookOpen } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { beginImport, useSources } from '../sources/sources.ts';
import { Button } from '../ui/Button.tsx';
import { Split } from '../ui/Split.tsx';
import { EmptyState } from '../ui/states.tsx';
import { useSize } from '../ui/useSize.ts';
import { CriteriaList } from './CriteriaList.tsx';
import { GuidedTree } from './GuidedTree.tsx';
import { Results, type ResultsProps } from './Results.tsx';
import { SearchBox } from './SearchBox.tsx';

/** From this width on, the list and the preview stand side by side. */
const WIDE_PANEL = 860;

export function SearchPanel({ tools, ...props }: Omit<ResultsProps, 'isWide'> & { tools?: ReactNode }) {
  const { id, session } = props;
  const frame = useRef<HTMLElement>(null);
  const { width } = useSize(frame);
  const { sources, live } = useSources();
  const hasNoSources = sources?.length === 0 && live.length === 0;
  const isBusy = session.useStore((state) => state.isBusy);
  return (
    <section ref={frame} className="column" aria-label="Solution search" aria-busy={isBusy}>
      {hasNoSources ? (
        <EmptyState
          icon={BookOpen}
          title="Nothing to search yet"
          hint="Import past tickets or articles, and what solved this before shows here."
        >
          <Button variant="primary" onClick={() => beginImport([])}>
            Import tickets or articles
          </Button>
        </EmptyState>
      ) : (
        <>
          <SearchBox session={session} tools={tools} />
          <Split id={`${id}-search`} orientation="vertical" size="25%" minSizes={[80, 200]}>
            <div className="search-terms">
              <CriteriaList session={session} />
              <GuidedTree session={session} />
            </div>
            <Results {...props} isWide={width >= WIDE_PANEL} />
          </Split>
        </>
      )}
    </section>
  );
}
