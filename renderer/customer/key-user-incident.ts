import { useEffect } from 'react';
import type { FileGrant } from '#shared/bridge.ts';
import { studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { viewer } from '../connection/viewer.ts';
import { createSearchSession } from '../search/search-session.ts';
import { runTask } from '../ui/activity.ts';

export const keyUserSearch = createSearchSession('incident');

export const referToIncident = (incidentId: string) => ({ customer: viewer.customer, incidentId });

/** The incident as its key user sees it. Its search starts anew each time that it is opened. */
export function useKeyUserIncident(incidentId: string) {
  const incident = useOperation('customer.incident', referToIncident(incidentId), { isKept: true });
  const suggestion = useOperation('customer.search', referToIncident(incidentId), { ignoresOthers: true });

  useEffect(() => keyUserSearch.clear(incidentId), [incidentId]);
  useEffect(() => {
    if (suggestion.value) keyUserSearch.suggest(suggestion.value);
    else if (suggestion.error) keyUserSearch.useStore.setState({ error: suggestion.error });
  }, [suggestion.value, suggestion.error]);

  const retrySearch = () => (suggestion.value ? keyUserSearch.run() : void suggestion.reload());
  const reload = () => Promise.all([incident.reload(), suggestion.reload()]);
  return { incident: incident.value, error: incident.error, reload, retrySearch };
}

export async function attachAsKeyUser(incidentId: string, files: FileGrant[]): Promise<void> {
  if (files.length === 0) return;
  const paths = files.map(({ token }) => token);
  await runTask('Analysing attachments', (options) =>
    studio.call('customer.attach', { ...referToIncident(incidentId), paths }, options),
  );
}
