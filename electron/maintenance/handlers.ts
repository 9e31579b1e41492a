import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { hasIncident } from '../incidents/incident-store.ts';
import type { ChangeIncident } from '../incidents/solved-incidents.ts';
import { findVerdictRecord } from '../incidents/verdict-store.ts';
import type { EmbeddedRepositories } from '../sources/embedded/embedded-repository.ts';
import { leaveNotice, takeNotices } from '../store/settings.ts';
import { listSnapshots } from '../store/snapshots.ts';
import type { Workspace } from '../store/workspace.ts';
import { eraseQueuedVerdicts } from '../sync/hub/at-studio/erase-queued.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';
import { saveBackup } from './backup.ts';
import { checkWorkspace } from './check.ts';
import { eraseCustomer, findHoldings } from './customers.ts';
import { restoreWorkspace } from './restore.ts';
import { eraseIncidents, eraseTrash, eraseWithoutTrace, tidy } from './trash.ts';

/** Later than any time at which something was put in the trash. */
const END_OF_TIME = '9999';

export function maintenanceHandlers(
  workspace: Workspace,
  catalogue: () => Catalogue,
  embedded: EmbeddedRepositories,
  changeIncident: ChangeIncident,
): Handlers<OperationsOf<'workspace' | 'erase'>> {
  const { db, folder } = workspace;

  /** A solved incident's document quotes its solutions, so it is written again when one of them is erased. */
  function rewrite(incidentIds: string[]): void {
    for (const id of new Set(incidentIds)) changeIncident(id, () => {});
  }

  async function eraseForGood(remove: () => void): Promise<void> {
    await eraseWithoutTrace(workspace, () => {
      remove();
      eraseQueuedVerdicts(db, ({ id }) => findVerdictRecord(db, id)?.headline === '');
    });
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

    'erase.trash': () => eraseForGood(() => rewrite(eraseTrash(db, END_OF_TIME))),

    'erase.incident'({ incidentId }) {
      if (!hasIncident(db, incidentId)) throw new StudioError('not-found', `There is no incident ${incidentId}.`);
      return eraseForGood(() => rewrite(eraseIncidents(db, [incidentId])));
    },

    'erase.holdings': ({ name }) => findHoldings(db, catalogue(), embedded, name).counts,

    async 'erase.customer'({ name }) {
      const holdings = findHoldings(db, catalogue(), embedded, name);
      await eraseForGood(() => eraseCustomer(db, holdings, rewrite));
      return holdings.counts;
    },
  };
}
