import { LIMITS } from '#shared/limits.ts';
import { countOf, shorten } from '#shared/wording.ts';
import type { Desk } from '../../../exchange/desk.ts';
import { erasing } from '../../../maintenance/trash.ts';
import { forgetRemovedSources } from '../../../sources/live/live-cache.ts';
import { FROM_HUB } from '../../../sources/source-kinds.ts';
import type { Database } from '../../../store/database.ts';
import { type HeldConversation, listHeldConversations } from './held-conversations.ts';
import { isDraftChanged, listHeld, releaseDocuments } from './held-items.ts';
import { changeLink, type Link, linkOf } from './link.ts';
import { OfflineCopy } from './offline-copy.ts';
import { withdrawIncident } from './withdrawn-incidents.ts';

const MOST_REMOVALS_SHOWN = 10;

export function noteRemoval(db: Database, text: string): void {
  const removal = { time: new Date().toISOString(), text: shorten(text, LIMITS.messageChars) };
  changeLink(db, { removals: [...(linkOf(db)?.removals ?? []), removal].slice(-MOST_REMOVALS_SHOWN) });
}

/** Removes what earlier deletions have left in the index and in the database's free pages. */
export async function removeTraces(desk: Desk): Promise<void> {
  if (!linkOf(desk.db)?.hasTraces) return;
  await erasing(desk, () => forgetRemovedSources(desk.db));
  changeLink(desk.db, { hasTraces: false });
}

/** `reason` finishes the sentence that tells the user. */
export async function purgeConversations(
  desk: Desk,
  conversations: HeldConversation[],
  reason: string,
): Promise<number> {
  const { db } = desk;
  const copied = conversations.filter(({ logged }) => logged > 0).map(({ incident }) => incident);
  if (copied.length === 0) return 0;
  await erasing(desk, () => {
    const kept = copied.flatMap((incident) => withdrawIncident(db, incident) ?? []);
    const own = kept.length ? ` Your own work is kept in ${kept.join(', ')}.` : '';
    noteRemoval(db, `Removed ${countOf(copied.length, 'incident')} (${copied.join(', ')}), as ${reason}.${own}`);
    // In case a crash comes between this and the erasing of the traces.
    changeLink(db, { hasTraces: true });
  });
  return copied.length;
}

/** For a user whom the hub turns away. The outbox and edited drafts stay. Returns how many items went. */
export async function emptyCopy(desk: Desk, link: Link): Promise<number> {
  const { db, services } = desk;
  const reason = 'the hub no longer accepts your login';
  const incidents = await purgeConversations(desk, listHeldConversations(db), reason);
  const items = db.write(() => {
    const copies = 'SELECT source FROM packed_sources WHERE pack = ?';
    db.run('DELETE FROM ratings WHERE received = ?', FROM_HUB);
    db.run(`DELETE FROM sources WHERE name IN (${copies})`, FROM_HUB);
    const documents = releaseDocuments(db);
    const others = listHeld(db).filter(({ kind, id }) => kind !== 'draft' || !isDraftChanged(db, id));
    const copy = new OfflineCopy(services, link);
    for (const item of others) copy.remove(item, { isLockedOut: true });
    if (documents + others.length + link.searched.length === 0) return 0;
    changeLink(db, { searched: [], hasTraces: true });
    noteRemoval(
      db,
      `Emptied the offline copy, as ${reason}. Your unsent work is kept. Sign in again to get a new copy.`,
    );
    return documents + others.length;
  });
  await removeTraces(desk);
  return incidents + items;
}
