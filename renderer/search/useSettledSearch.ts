import { useEffect } from 'react';
import type { SearchTerms } from '#shared/search.ts';
import type { SearchSession } from './search-session.ts';

/** A search counts as a path once it has stood for this long. */
const SETTLED_MS = 700;

export function useSettledSearch(
  session: SearchSession,
  onSettled: (terms: SearchTerms, total: number) => unknown,
): void {
  const { terms, result, isBusy, source } = session.useStore();
  const total = isBusy || source ? undefined : result?.total;
  useEffect(() => {
    if (total === undefined) return;
    const timer = setTimeout(() => onSettled(terms, total), SETTLED_MS);
    return () => clearTimeout(timer);
  }, [terms, total, onSettled]);
}
