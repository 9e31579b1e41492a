import { History } from 'lucide-react';
import { useEffect } from 'react';
import { describeTerms } from '#shared/search.ts';
import { countOf, shorten } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { useAnswer } from '../connection/useAnswer.ts';
import { IconButton } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { incidentSearch, withOffers } from './incident-search.ts';

/** A search counts as a path once it has stood for this long. */
const SETTLED_MS = 700;

export function SearchPaths({ incidentId }: { incidentId: string }) {
  const { terms, suggested, result, isBusy, source } = incidentSearch.useStore();
  const { value: paths = [], reload } = useAnswer('incidents.searchPaths', { incidentId });
  const total = isBusy || source ? undefined : result?.total;
  useEffect(() => {
    if (total === undefined) return;
    const timer = setTimeout(
      () => studio.call('incidents.recordSearch', { incidentId, terms, total }).then(reload),
      SETTLED_MS,
    );
    return () => clearTimeout(timer);
  }, [incidentId, terms, total, reload]);

  const items = paths.map((path) => ({
    label: shorten(describeTerms(path.terms), 140),
    hint: countOf(path.total, 'hit'),
    onSelect: () =>
      incidentSearch.edit(
        withOffers(
          path.terms,
          suggested.criteria.map((criterion) => ({ ...criterion, mode: 'off' })),
        ),
      ),
  }));
  return (
    <Menu items={items}>
      <IconButton icon={History} label="Earlier searches" disabled={paths.length === 0} />
    </Menu>
  );
}
