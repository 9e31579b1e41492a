import './search.css';
import { BookOpen, RotateCcw, Search } from 'lucide-react';
import { type ClipboardEvent, useRef } from 'react';
import { LIMITS } from '#shared/limits.ts';
import { beginImport, useSources } from '../sources/store.ts';
import { Button } from '../ui/Button.tsx';
import { Split } from '../ui/Split.tsx';
import { EmptyState } from '../ui/states.tsx';
import { useSize } from '../ui/useSize.ts';
import { CriteriaList } from './CriteriaList.tsx';
import { GuidedTree } from './GuidedTree.tsx';
import { Results, type ResultsProps } from './Results.tsx';

/** From this width on, the list and the preview stand side by side. */
const WIDE_PANEL = 860;

function SearchBox({ session }: Pick<ResultsProps, 'session'>) {
  const { terms, suggested } = session.useStore();

  // An input would drop the line ends and so glue the last word of each line to the first of the next.
  function onPaste(event: ClipboardEvent<HTMLInputElement>): void {
    const { currentTarget: input } = event;
    event.preventDefault();
    input.setRangeText(
      event.clipboardData.getData('text').replace(/\s+/g, ' '),
      input.selectionStart ?? 0,
      input.selectionEnd ?? 0,
      'end',
    );
    session.edit({ text: input.value.slice(0, LIMITS.queryChars) });
  }

  return (
    <div className="search-box">
      <Search className="muted" />
      <input
        type="search"
        aria-label="Free text"
        placeholder="Words, an error code, or a whole stack trace"
        value={terms.text}
        onChange={({ target }) => session.edit({ text: target.value })}
        onPaste={onPaste}
      />
      {terms !== suggested && (
        <Button variant="quiet" icon={RotateCcw} onClick={session.reset}>
          Reset
        </Button>
      )}
    </div>
  );
}

export function SearchPanel(props: Omit<ResultsProps, 'isWide'>) {
  const { id, session } = props;
  const frame = useRef<HTMLElement>(null);
  const { width } = useSize(frame);
  const hasNoSources = useSources(({ sources }) => sources?.length === 0);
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
          <SearchBox session={session} />
          <Split id={`${id}-search`} orientation="vertical" size="27%" minSizes={[80, 200]}>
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
