import { Plus, RotateCcw, Search } from 'lucide-react';
import { type ClipboardEvent, type ReactNode, useEffect, useState } from 'react';
import { attributeKey, attributeLabel } from '#shared/attributes.ts';
import { LIMITS } from '#shared/limits.ts';
import { useOperation } from '../connection/useOperation.ts';
import { Button } from '../ui/Button.tsx';
import { formatHits } from './counts.ts';
import type { SearchSession } from './search-session.ts';

const TYPING_PAUSE_MS = 250;

/** Once typing pauses: a better spelling, and the attribute values that the words name. */
function Assistance({ session }: { session: SearchSession }) {
  const { terms, category } = session.useStore();
  const [text, setText] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setText(terms.text), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [terms.text]);
  const { value, isCurrent } = useOperation('search.assist', { text, client: session.client, category });
  const chosen = new Set(terms.criteria.filter(({ mode }) => mode === 'required').map(attributeKey));
  const offers = value?.attributes.filter((offer) => !chosen.has(attributeKey(offer))) ?? [];
  const spelling = isCurrent && text === terms.text && value?.spelling;
  if (!terms.text || (!spelling && offers.length === 0)) return null;
  return (
    <div className="assistance">
      {spelling && (
        <span className="truncate">
          Did you mean{' '}
          <Button variant="link" onClick={() => session.edit({ text: spelling })}>
            {spelling}
          </Button>
          ?
        </span>
      )}
      {offers.slice(0, 3).map((offer) => (
        <button
          key={attributeKey(offer)}
          type="button"
          className="chip"
          onClick={() => session.setMode(offer, 'required')}
        >
          <Plus />
          <span className="muted">{attributeLabel(offer.name)}</span> <span className="truncate">{offer.value}</span>{' '}
          <span className="count">{formatHits(offer.count, offer.atLeast)}</span>
        </button>
      ))}
    </div>
  );
}

export function SearchBox({ session, tools }: { session: SearchSession; tools?: ReactNode }) {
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
    <>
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
        {tools}
      </div>
      <Assistance session={session} />
    </>
  );
}
