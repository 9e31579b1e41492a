import { create } from 'zustand';
import type { MenuCommand } from '#shared/bridge.ts';
import { hasRightsOf, type Role } from '#shared/roles.ts';
import { studio } from '../connection/studio.ts';
import { viewer } from '../connection/viewer.ts';
import { openHandOverFiles } from '../hand-over/files.ts';
import { analyseAsNewIncident, newIncident, refreshQueue } from '../incidents/queue.ts';
import { beginImport, refreshSources } from '../sources/store.ts';
import { notify, runTask } from '../ui/activity.ts';
import { navigate } from './navigation.ts';

export const useAppDialog = create<{ open?: 'palette' | 'role' }>(() => ({}));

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
  'switch-role': () => useAppDialog.setState({ open: 'role' }),
  palette: () => useAppDialog.setState({ open: 'palette' }),
};

const LEAST_ROLES: Partial<Record<MenuCommand, Role>> = {
  'open-file': 'key-user',
  'switch-role': 'end-user',
  palette: 'end-user',
};

export const mayRun = (command: MenuCommand): boolean => hasRightsOf(viewer.role, LEAST_ROLES[command] ?? 'engineer');

/** The native menus are the same in every role. */
export function runFromMenu(command: MenuCommand): void {
  if (mayRun(command)) COMMANDS[command]();
  else if (command === 'new-incident') navigate({ page: 'wizard' });
  else notify('This role cannot do that. Switch the role at the foot of the sidebar.');
}
