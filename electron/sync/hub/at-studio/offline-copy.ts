import { getOrCreate } from '#shared/collections.ts';
import { type DocumentRef, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { draftStateSchema, type Item } from '#shared/replica.ts';
import { deleteDraft } from '../../../authoring/draft-store.ts';
import type { Ratings } from '../../../ratings/ratings.ts';
import { deleteVote, listVotesOn, putReceivedVote, type StoredVote } from '../../../ratings/vote-store.ts';
import { BatchWriter } from '../../../sources/embedded/batch-writer.ts';
import { deleteDocument } from '../../../sources/embedded/document-writer.ts';
import { findLocalName } from '../../../sources/packed-sources.ts';
import { FROM_HUB } from '../../../sources/source-kinds.ts';
import type { Database } from '../../../store/database.ts';
import { isOwnSeries } from '../../files/received-files.ts';
import { buildDefinitions, receiveSource, replaceDefinitions } from '../../files/received-knowledge.ts';
import { sharesDrafts, storeSharedDraft } from '../shared-drafts.ts';
import { type HeldItem, hold, isDraftChanged, release } from './held-items.ts';
import { changeLink, type Link, underOwnName } from './link.ts';
import { draftSubject, isQueued, voteSubject } from './outbox-store.ts';
import { removeVerdict, storeVerdict } from './verdicts.ts';

export const SETTINGS_NAME = 'From the hub';

type ItemOfKind<Kind extends Item['kind']> = Extract<Item, { kind: Kind }>;

/** Whether a vote that had search words has gone or has none now, as when its customer was deleted at the hub. */
function hasLostWords(before: StoredVote[], after: StoredVote[]): boolean {
  const stillWithWords = new Set(after.filter(({ context }) => context).map(({ person }) => person));
  return before.some(({ context, person }) => context && !stillWithWords.has(person));
}

/** Stores what a hub sends, and removes what it no longer offers. */
export class OfflineCopy {
  /** They can be stored only once their documents' sources have their names here. */
  private readonly votes: ItemOfKind<'votes'>[] = [];

  constructor(
    private readonly db: Database,
    private readonly ratings: Ratings,
    private readonly link: Link,
  ) {}

  /** An item is noted as held only after it is stored, so one that a crash comes between is fetched again. */
  store(items: Item[]): void {
    const { db } = this;
    const writer = new BatchWriter(db);
    const sources = new Map<string, string>();
    for (const { document } of items.filter((item) => item.kind === 'document')) {
      const source = getOrCreate(sources, document.source, () =>
        receiveSource(db, FROM_HUB, document.source, document.type),
      );
      writer.add({ ...document, source });
    }
    writer.finish();
    db.write(() => {
      for (const item of items) {
        if (item.kind === 'document') hold(db, { ...item, ...item.document });
        else if (item.kind === 'votes') this.votes.push(item);
        else if (item.kind === 'draft') this.storeDraft(item);
        else if (item.kind === 'verdict') {
          storeVerdict(db, item.verdict);
          hold(db, { ...item, source: '', id: item.verdict.id });
        } else {
          replaceDefinitions(db, SETTINGS_NAME, buildDefinitions(SETTINGS_NAME, item));
          hold(db, { ...item, source: '', id: '' });
        }
      }
    });
  }

  storeVotes(): void {
    const { db } = this;
    db.write(() => {
      for (const item of this.votes.splice(0))
        if (this.replaceVotes(item.document, item.votes)) hold(db, { ...item, ...item.document });
    });
  }

  remove(item: HeldItem, { isLockedOut = false } = {}): void {
    const { db } = this;
    const user = isLockedOut ? undefined : this.link.user;
    if (item.kind === 'document') deleteDocument(db, findLocalName(db, FROM_HUB, item.source) ?? '', item.id);
    else if (item.kind === 'votes') this.replaceVotes(item, []);
    else if (item.kind === 'settings') replaceDefinitions(db, SETTINGS_NAME, []);
    else if (item.kind === 'verdict') removeVerdict(db, item.id, user);
    // A draft goes only when the user has lost the right to it. One that the hub has lost is sent again.
    else if (!(user && sharesDrafts(user)) && !isDraftChanged(db, item.id)) {
      deleteDraft(db, item.id);
      deleteDocument(db, TEAM_KNOWLEDGE, item.id);
    }
    release(db, item);
  }

  /** One that has changed here meanwhile is left, for the hub to merge at the next sync. */
  private storeDraft({ draft, version }: ItemOfKind<'draft'>): void {
    const { db } = this;
    if (isDraftChanged(db, draft.id) || isQueued(db, draftSubject(draft.id))) return;
    storeSharedDraft(db, draft);
    hold(db, { kind: 'draft', source: '', id: draft.id, version }, draftStateSchema.parse(draft));
  }

  /** Returns false if the document's source is not here. A vote without a voter is the user's own. */
  private replaceVotes(atHub: DocumentRef, votes: ItemOfKind<'votes'>['votes']): boolean {
    const { db, ratings } = this;
    const document = underOwnName(db, this.link, atHub);
    if (!document) return false;
    const own = ratings.of(this.link.user).person;
    const isOwnWaiting = isQueued(db, voteSubject(atHub));
    // This studio's own votes are here already, with their incidents.
    const others = votes.filter(({ voter }) => (voter ? !isOwnSeries(db, voter) : !isOwnWaiting));
    const kept = new Set(others.map(({ voter }) => voter ?? own));
    if (isOwnWaiting) kept.add(own);
    const before = listVotesOn(db, document);
    for (const vote of before) {
      const followsHub = vote.received === FROM_HUB || (vote.person === own && !vote.incident);
      if (followsHub && !kept.has(vote.person)) deleteVote(db, vote);
    }
    for (const { voter, ...vote } of others)
      putReceivedVote(db, voter ? FROM_HUB : '', { ...document, ...vote, voter: voter ?? own });
    if (hasLostWords(before, listVotesOn(db, document))) changeLink(db, { hasTraces: true });
    return true;
  }
}
