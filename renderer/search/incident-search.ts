import { attributeKey } from '#shared/attributes.ts';
import { uniqueBy } from '#shared/collections.ts';
import { messageOf } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { studio } from '../connection/studio.ts';
import { useSelection } from '../context/selection.ts';
import { useOpenIncident } from '../incidents/open-incident.ts';
import { useSources } from '../sources/store.ts';
import { showError } from '../ui/activity.ts';
import { createSearchSession, selectedHit } from './search-session.ts';

let saving: Promise<unknown> = Promise.resolve();
let latestRequest = 0;

/** The open incident's search. The user's changes to it are kept with the incident. */
export const incidentSearch = createSearchSession((terms) => {
  const { incidentId } = useOpenIncident.getState();
  if (incidentId)
    saving = saving.then(() => studio.call('incidents.saveSearch', { incidentId, terms })).catch(showError);
});

export async function fillFromIncident(): Promise<void> {
  const { incidentId } = useOpenIncident.getState();
  if (!incidentId) return;
  const request = ++latestRequest;
  const edits = saving;
  try {
    await edits;
    const { about, suggested, saved } = await studio.call('incidents.search', { incidentId });
    if (request !== latestRequest) return;
    const own = edits === saving ? saved : incidentSearch.useStore.getState().terms;
    // Values from attachments that came after the user's changes are offered too.
    const criteria = uniqueBy([...(own?.criteria ?? []), ...suggested.criteria], attributeKey).slice(
      0,
      LIMITS.criteriaPerSearch,
    );
    incidentSearch.change({ about, suggested, terms: own ? { ...own, criteria } : suggested });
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
    useSelection.setState({ matched: hit?.why.filter((reason) => reason.kind === 'attribute') ?? [] });
});
