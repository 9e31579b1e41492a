import type { VerdictRecord } from '#shared/verdicts.ts';
import type { Database } from '../../../store/database.ts';
import { queueVerdict } from './outbox.ts';
import { deleteChange, listQueuedChanges } from './outbox-store.ts';

/** The chosen verdicts are still sent, as those of an erased incident are: without their words. */
export function eraseQueuedVerdicts(db: Database, isErased: (verdict: VerdictRecord) => boolean): void {
  for (const { change } of listQueuedChanges(db)) {
    if (change.kind !== 'verdict' || !change.verdict.headline || !isErased(change.verdict)) continue;
    const { verdict } = change;
    const isUndone = verdict.isUndone || verdict.scope === 'incident';
    queueVerdict(db, { ...verdict, headline: '', customer: '', isUndone });
  }
}

/** No edit is lost, as the next sync queues each changed draft again as it is then. */
export function unqueueDrafts(db: Database, ids: string[]): void {
  for (const { change } of listQueuedChanges(db))
    if (change.kind === 'draft' && ids.includes(change.draft.id)) deleteChange(db, change.id);
}
