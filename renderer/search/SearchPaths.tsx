import { History } from 'lucide-react';
import { useCallback } from 'react';
import { ROLES, type Role } from '#shared/roles.ts';
import { describeTerms, type SearchPath, type SearchTerms } from '#shared/search.ts';
import { countOf, shorten } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { IconButton } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { incidentSearch } from './incident-search.ts';
import { withOffers } from './search-session.ts';
import { useSettledSearch } from './useSettledSearch.ts';

const HEADINGS: Record<Role, string> = {
  'end-user': 'The customer’s path through the wizard',
  'key-user': 'The key user’s searches',
  engineer: 'Earlier searches in the studio',
};

/** The wizard's steps read best in the order in which they were taken. */
function listPathsBy(role: Role, paths: SearchPath[]): SearchPath[] {
  const own = paths.filter(({ by }) => by === role);
  return role === 'end-user' ? own.reverse() : own;
}

export function SearchPaths({ incidentId }: { incidentId: string }) {
  const suggested = incidentSearch.useStore((state) => state.suggested);
  const { value: paths = [] } = useOperation('incidents.searchPaths', { incidentId });
  const record = useCallback(
    (terms: SearchTerms, total: number) => studio.call('incidents.recordSearch', { incidentId, terms, total }),
    [incidentId],
  );
  useSettledSearch(incidentSearch, record);

  const offers = suggested.criteria.map((criterion) => ({ ...criterion, mode: 'off' as const }));
  const items = [...ROLES].reverse().flatMap((role) =>
    listPathsBy(role, paths).map(({ terms, total }, index) => ({
      heading: index === 0 ? HEADINGS[role] : undefined,
      label: shorten(describeTerms(terms), 140),
      hint: countOf(total, 'hit'),
      onSelect: () => incidentSearch.edit(withOffers(terms, offers)),
    })),
  );
  return (
    <Menu items={items}>
      <IconButton icon={History} label="Earlier searches" disabled={paths.length === 0} />
    </Menu>
  );
}
