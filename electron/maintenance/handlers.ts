import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import type { SearchServices } from '../app/search-services.ts';
import { leaveNotice, takeNotices } from '../store/settings.ts';
import { listSnapshots } from '../store/snapshots.ts';
import type { Workspace } from '../store/workspace.ts';
import { saveBackup } from './backup.ts';
import { checkWorkspace } from './check.ts';
import { holdingsOf, rewriteSolved } from './customers.ts';
import { restoreWorkspace } from './restore.ts';
import { eraseIncidents, eraseTrash, erasing, tidy } from './trash.ts';

export function upkeepHandlers(
  workspace: Workspace,
  services: SearchServices,
): Handlers<OperationsOf<'workspace' | 'erase'>> {
  const { db, folder } = workspace;
  const rewrite = (incidentIds: string[]) => rewriteSolved(services, incidentIds);

  async function eraseForGood(remove: () => void): Promise<void> {
    await erasing(workspace, remove);
    const snapshots = listSnapshots(folder);
    if (snapshots.length) leaveNotice(db, `Automatic backups may still hold what was deleted: ${snapshots.join(', ')}`);
  }

  return {
    'workspace.describe': () => ({ folder, isReadOnly: db.mode !== 'write', backups: listSnapshots(folder) }),
    'workspace.notices': () => takeNotices(db),
    'workspace.tidy': () => tidy(workspace, new Date(), rewrite),
    'workspace.check': (_, options) => checkWorkspace(workspace, options),
    'workspace.backup': ({ target }, options) => saveBackup(workspace, target, options),
    'workspace.restore': ({ paths: [source = ''] }, options) => restoreWorkspace(folder, source, options),

    'erase.trash': () => eraseForGood(() => rewrite(eraseTrash(db, '9999'))),

    'erase.incident'({ incidentId }) {
      if (!db.get('SELECT 1 FROM incidents WHERE id = ?', incidentId))
        throw new StudioError('not-found', `There is no incident ${incidentId}.`);
      return eraseForGood(() => rewrite(eraseIncidents(db, [incidentId])));
    },

    'erase.holdings': ({ name }) => holdingsOf(services, name).counts,

    async 'erase.customer'({ name }) {
      const { counts, erase } = holdingsOf(services, name);
      await eraseForGood(erase);
      return counts;
    },
  };
}
