import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import type { SearchServices } from '../search/search-services.ts';
import { takeNotices } from '../store/settings.ts';
import { listSnapshots } from '../store/snapshots.ts';
import type { Workspace } from '../store/workspace.ts';
import { saveBackup } from './backup.ts';
import { checkWorkspace } from './check.ts';
import { holdingsOf } from './customers.ts';
import { restoreWorkspace } from './restore.ts';
import { eraseIncidents, eraseTrash, erasing, tidy } from './trash.ts';

export function upkeepHandlers(
  workspace: Workspace,
  services: SearchServices,
): Handlers<OperationsOf<'workspace' | 'erase'>> {
  const { db, folder } = workspace;
  return {
    'workspace.describe': () => ({ folder, isReadOnly: db.mode !== 'write', backups: listSnapshots(folder) }),
    'workspace.notices': () => takeNotices(db),
    'workspace.tidy': () => tidy(workspace),
    'workspace.check': (_, options) => checkWorkspace(workspace, options),
    'workspace.backup': ({ target }, options) => saveBackup(workspace, target, options),
    'workspace.restore': ({ paths: [source = ''] }, options) => restoreWorkspace(folder, source, options),

    'erase.trash': () => erasing(workspace, () => eraseTrash(db, '9999')),

    'erase.incident'({ incidentId }) {
      if (!db.get('SELECT 1 FROM incidents WHERE id = ?', incidentId))
        throw new StudioError('not-found', `There is no incident ${incidentId}.`);
      return erasing(workspace, () => eraseIncidents(db, [incidentId]));
    },

    'erase.holdings': ({ name }) => holdingsOf(services, name).counts,

    async 'erase.customer'({ name }) {
      const { counts, erase } = holdingsOf(services, name);
      await erasing(workspace, erase);
      return counts;
    },
  };
}
