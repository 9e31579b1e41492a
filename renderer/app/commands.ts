import { create } from 'zustand';
import type { MenuCommand } from '#shared/bridge.ts';
import { studio } from '../connection/studio.ts';
import { analyseAsNewIncident, newIncident, refreshQueue } from '../incidents/queue.ts';
import { beginImport, refreshSources } from '../sources/store.ts';
import { runTask } from '../ui/activity.ts';
import { navigate } from './navigation.ts';

export const usePalette = create(() => ({ isOpen: false }));

async function openSample(): Promise<void> {
  const { incidentId } = await runTask('Opening the sample', (options) => studio.call('sample.load', {}, options));
  await Promise.all([refreshQueue(), refreshSources()]);
  navigate({ page: 'incidents', tab: 'solution', incidentId });
}

/** What the native menus, the palette and the buttons run. */
export const COMMANDS: Record<MenuCommand, () => unknown> = {
  'new-incident': () => newIncident('details'),
  'analyse-files': async () => analyseAsNewIncident(await studio.chooseFiles(false)),
  import: () => beginImport([]),
  'open-sample': openSample,
  palette: () => usePalette.setState({ isOpen: true }),
};
