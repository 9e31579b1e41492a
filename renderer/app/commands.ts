import type { MenuCommand } from '#shared/bridge.ts';
import type { OperationName } from '#shared/contract.ts';
import { studio } from '../connection/studio.ts';
import { account, isEngineer, mayCall } from '../connection/viewer.ts';
import { chooseHandOverFiles } from '../hand-over/files.ts';
import { analyseAsNewIncident, createIncident } from '../incidents/queue.ts';
import { openAppDialog } from '../navigation/app-dialog.ts';
import { navigate } from '../navigation/navigation.ts';
import { beginImport } from '../sources/sources.ts';
import { notify, runTask } from '../ui/activity.ts';

async function openSample(): Promise<void> {
  const { incidentId } = await runTask('Opening the sample', (options) => studio.call('sample.load', {}, options));

  navigate({ page: 'incidents', tab: 'solution', incidentId });
}

/** What the native menus, the palette and the buttons run. */
export const COMMANDS: Record<MenuCommand, () => unknown> = {
  'new-incident': () => createIncident('details'),
  'analyse-files': async () => analyseAsNewIncident(await studio.chooseFiles(false)),
  import: () => beginImport([]),
  'open-sample': openSample,
  'open-file': chooseHandOverFiles,
  hub: () => openAppDialog('hub'),
  'switch-role': () => openAppDialog('role'),
  palette: () => openAppDialog('palette'),
};

/** The operation that each command needs the right to. Only the desktop, which has a hub's status, can switch its role. */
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
