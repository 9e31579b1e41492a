import { create } from 'zustand';
import type { MenuCommand } from '#shared/bridge.ts';
import type { OperationName } from '#shared/contract.ts';
import { studio } from '../connection/studio.ts';
import { account, isEngineer, mayCall } from '../connection/viewer.ts';
import { openHandOverFiles } from '../hand-over/files.ts';
import { analyseAsNewIncident, newIncident, refreshQueue } from '../incidents/queue.ts';
import { beginImport, refreshSources } from '../sources/store.ts';
import { notify, runTask } from '../ui/activity.ts';
import { navigate } from './navigation.ts';

export const useAppDialog = create<{ open?: 'palette' | 'role' | 'hub' }>(() => ({}));

export const closeAppDialog = (): void => useAppDialog.setState({ open: undefined });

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
  'open-file': async () => openHandOverFiles(await studio.chooseFiles(false)),
  hub: () => useAppDialog.setState({ open: 'hub' }),
  'switch-role': () => useAppDialog.setState({ open: 'role' }),
  palette: () => useAppDialog.setState({ open: 'palette' }),
};

/** What each comes down to. Only the desktop, which has a hub's status, can switch its role. */
const NEEDS: Record<MenuCommand, OperationName> = {
  'new-incident': 'incidents.create',
  'analyse-files': 'incidents.create',
  import: 'documents.import',
  'open-sample': 'sample.load',
  'open-file': 'handOver.open',
  hub: 'hub.connect',
  'switch-role': 'hub.status',
  palette: 'preferences.get',
};

export const mayRun = (command: MenuCommand): boolean => mayCall(NEEDS[command]);

/** The native menus are the same in every role. */
export function runFromMenu(command: MenuCommand): void {
  if (mayRun(command)) COMMANDS[command]();
  else if (command === 'new-incident' && !isEngineer()) navigate({ page: 'wizard' });
  else if (account.user) notify('Your user has no right to that.');
  else notify('This role cannot do that. Switch the role at the foot of the sidebar.');
}
