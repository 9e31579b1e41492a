import { attributeKey } from '#shared/attributes.ts';
import { uniqueBy } from '#shared/collections.ts';
import { messageOf } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import type { Criterion, SearchTerms } from '#shared/search.ts';
import { studio } from '../connection/studio.ts';
import { useSelection } from '../context/selection.ts';
import { useOpenIncident } from '../incidents/open-incident.ts';
import { useSources } from '../sources/store.ts';
import { showError } from '../ui/activity.ts';
import { createSearchSession, selectedHit } from './search-session.ts';

let saving: Promise<unknown> = Promise.resolve();
let latestRequest = 0;

/** The open incident's search. The user's changes to it are kept with the incident. */
export const incidentSearch = createSearchSession('incident', (terms) => {
  const { incidentId } = useOpenIncident.getState();
  if (incidentId)
    saving = saving.then(() => studio.call('incidents.saveSearch', { incidentId, terms })).catch(showError);
});

/** Values that the terms lack, as from attachments that came later, are offered below the terms' own. */
export const withOffers = (terms: SearchTerms, offers: Criterion[]): SearchTerms => ({
  ...terms,
  criteria: uniqueBy([...terms.criteria, ...offers], attributeKey).slice(0, LIMITS.criteriaPerSearch),
});

export async function fillFromIncident(): Promise<void> {
  const { incidentId } = useOpenIncident.getState();
  if (!incidentId) return;
  const request = ++latestRequest;
  const edits = saving;
  try {
    await edits;
    const { about, category, suggested, saved } = await studio.call('incidents.search', { incidentId });
    if (request !== latestRequest) return;
    const own = edits === saving ? saved : incidentSearch.useStore.getState().terms;
    incidentSearch.change({ about, category, suggested, terms: own ? withOffers(own, suggested.criteria) : suggested });
  } catch (error) {
    if (request === latestRequest) incidentSearch.useStore.setState({ error: messageOf(error) });
  }
}

useOpenIncident.subscribe(({ incidentId, revision }, before) => {
  if (incidentId !== before.incidentId) incidentSearch.clear(incidentId);
  if (incidentId !== before.incidentId || revision !== before.revision) void fillFromIncident();
});

useSources.subscribe(({ revision }, before) => {
  if (revision !== before.revision) void fillFromIncident();
});

incidentSearch.useStore.subscribe((state, before) => {
  const hit = selectedHit(state);
  if (hit !== selectedHit(before))
    useSelection.setState({
      matched: hit?.why.flatMap((reason) => (reason.kind === 'attribute' ? [reason] : [])) ?? [],
    });
});
