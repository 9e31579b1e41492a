import type { User } from '#shared/access.ts';
import type { VerdictRecord } from '#shared/verdicts.ts';
import {
  dropVerdictCopy,
  findVerdictRecord,
  listVerdictRecords,
  markVerdictUndone,
  putVerdict,
  takeUnsentVerdicts,
} from '../../../incidents/verdict-store.ts';
import type { Database } from '../../../store/database.ts';
import { sharesVerdicts } from '../shared-verdicts.ts';
import { release } from './held-items.ts';
import { changeLink } from './link.ts';
import { queueVerdict } from './outbox.ts';

export function queueUnsentVerdicts(db: Database): void {
  db.write(() => {
    for (const verdict of takeUnsentVerdicts(db)) queueVerdict(db, verdict);
  });
}

export function storeVerdict(db: Database, verdict: VerdictRecord): void {
  if (!verdict.headline && findVerdictRecord(db, verdict.id)?.headline) changeLink(db, { hasTraces: true });
  putVerdict(db, verdict);
  // A hub that was restored may have forgotten the undoing, and is told again.
  if (!verdict.isUndone && findVerdictRecord(db, verdict.id)?.isUndone) markVerdictUndone(db, verdict.id);
}

/** A hub deletes no verdict. So one that it stops offering to a user who has the right was lost, and its author resends it. */
export function removeVerdict(db: Database, id: string, user?: User): void {
  const verdict = findVerdictRecord(db, id);
  const isAuthor = user && sharesVerdicts(user, 'write') && (verdict?.author ?? user.name) === user.name;
  if (verdict && isAuthor) putVerdict(db, verdict, { isUnsent: true });
  else dropVerdictCopy(db, id);
}

/** Erasing an incident undoes its verdicts. Where only this studio's copy goes, the hub must not hear of that. */
export function eraseWithVerdicts(db: Database, uid: string, erase: () => void): void {
  const unsent = takeUnsentVerdicts(db);
  erase();
  takeUnsentVerdicts(db);
  for (const { id } of listVerdictRecords(db).filter(({ incident }) => incident === uid)) {
    dropVerdictCopy(db, id);
    release(db, { kind: 'verdict', source: '', id });
  }
  for (const verdict of unsent) putVerdict(db, verdict, { isUnsent: true });
}
