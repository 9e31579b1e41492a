import { useEffect } from 'react';
import { createSaveQueue } from '../connection/save-queue.ts';
import { callWhileTyping, studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { useSelection } from '../open-incident/selection.ts';
import { onDocumentsChanged } from '../sources/sources.ts';
import { showError } from '../ui/activity.ts';
import { createSearchSession, findSelectedHit } from './search-session.ts';

const saves = createSaveQueue();

/** The open incident's search. The user's changes to it are saved with the incident. */
export const incidentSearch = createSearchSession('incident', (terms, incidentId) => {
  if (incidentId) saves.add(() => callWhileTyping('incidents.saveSearch', { incidentId, terms })).catch(showError);
});

/** Starts the search from what the incident suggests, and keeps it in step. Returns the function that tries again. */
export function useIncidentSearch(incidentId: string): () => void {
  const fetch = () => saves.read(() => studio.call('incidents.search', { incidentId }));
  // Only this session writes the saved search, and fetching it back would compete with the next key press.
  const { value, error, reload } = useOperation(
    'incidents.search',
    { incidentId },
    { fetch, ignores: ['savedSearches'] },
  );

  useEffect(() => {
    if (incidentSearch.useStore.getState().incidentId !== incidentId) incidentSearch.clear(incidentId);
  }, [incidentId]);
  useEffect(() => {
    if (value) incidentSearch.suggest(value);
    else if (error) incidentSearch.useStore.setState({ error });
  }, [value, error]);

  return () => (value ? incidentSearch.run() : void reload());
}

onDocumentsChanged(() => {
  if (incidentSearch.useStore.getState().result) incidentSearch.run();
});

incidentSearch.useStore.subscribe((state, before) => {
  const hit = findSelectedHit(state);
  if (hit === findSelectedHit(before)) return;
  const matched = hit?.why.flatMap((reason) => (reason.kind === 'attribute' ? [reason] : [])) ?? [];
  useSelection.setState({ matched });
});
