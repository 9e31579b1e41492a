import { LIMITS } from '#shared/limits.ts';
import { countOf, shorten } from '#shared/wording.ts';
import { type HeldConversation, listHeldConversations } from '../../../exchange/conversation-store.ts';
import type { Ratings } from '../../../ratings/ratings.ts';
import { deleteReceivedVotes } from '../../../ratings/vote-store.ts';
import { forgetRemovedSources } from '../../../sources/live/live-cache.ts';
import { listSourcesFrom } from '../../../sources/packed-sources.ts';
import { FROM_HUB } from '../../../sources/source-kinds.ts';
import { deleteSources } from '../../../sources/source-store.ts';
import type { Database } from '../../../store/database.ts';
import type { Eraser } from './eraser.ts';
import { isDraftChanged, listHeld, releaseDocuments } from './held-items.ts';
import { changeLink, type Link, readLink } from './link.ts';
import { OfflineCopy } from './offline-copy.ts';
import { withdrawIncident } from './withdrawn-incidents.ts';

const MOST_REMOVALS_SHOWN = 10;

export function noteRemoval(db: Database, text: string): void {
  const removal = { time: new Date().toISOString(), text: shorten(text, LIMITS.messageChars) };
  changeLink(db, { removals: [...(readLink(db)?.removals ?? []), removal].slice(-MOST_REMOVALS_SHOWN) });
}

/** Removes what earlier deletions have left in the index and in the database's free pages. */
export async function removeTraces(db: Database, eraser: Eraser): Promise<void> {
  if (!readLink(db)?.hasTraces) return;
  await eraser.eraseWithoutTrace(() => forgetRemovedSources(db));
  changeLink(db, { hasTraces: false });
}

/** Erases the incidents of these conversations, and returns their number. The user is told "Removed …, as `reason`". */
export async function purgeConversations(
  db: Database,
  eraser: Eraser,
  conversations: HeldConversation[],
  reason: string,
): Promise<number> {
  const copied = conversations.filter(({ logged }) => logged > 0).map(({ incident }) => incident);
  if (copied.length === 0) return 0;
  await eraser.eraseWithoutTrace(() => {
    const kept = copied.flatMap((incident) => withdrawIncident(db, eraser, incident) ?? []);
    const own = kept.length ? ` Your own work is kept in ${kept.join(', ')}.` : '';
    noteRemoval(db, `Removed ${countOf(copied.length, 'incident')} (${copied.join(', ')}), as ${reason}.${own}`);
    // In case a crash comes between this and the erasing of the traces.
    changeLink(db, { hasTraces: true });
  });
  return copied.length;
}

/** For a user whom the hub turns away. The outbox and edited drafts stay. Returns how many items went. */
export async function emptyCopy(db: Database, ratings: Ratings, eraser: Eraser, link: Link): Promise<number> {
  const reason = 'the hub no longer accepts your login';
  const incidents = await purgeConversations(db, eraser, listHeldConversations(db), reason);
  const items = db.write(() => {
    const copies = listSourcesFrom(db, FROM_HUB).map(({ source }) => source);
    deleteReceivedVotes(db, FROM_HUB);
    deleteSources(db, copies);
    const documents = releaseDocuments(db);
    const others = listHeld(db).filter(({ kind, id }) => kind !== 'draft' || !isDraftChanged(db, id));
    const copy = new OfflineCopy(db, ratings, link);
    for (const item of others) copy.remove(item, { isLockedOut: true });
    if (documents + others.length + link.searched.length === 0) return 0;
    changeLink(db, { searched: [], hasTraces: true });
    noteRemoval(
      db,
      `Emptied the offline copy, as ${reason}. Your unsent work is kept. Sign in again to get a new copy.`,
    );
    return documents + others.length;
  });
  await removeTraces(db, eraser);
  return incidents + items;
}
