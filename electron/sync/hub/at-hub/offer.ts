import { createCipheriv, createDecipheriv, createHash } from 'node:crypto';
import { grants, type User } from '#shared/access.ts';
import { type DocumentRef, SOLVED_INCIDENTS, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import type { Item } from '#shared/replica.ts';
import type { SearchServices } from '../../../app/search-services.ts';
import { revisionsOf } from '../../../definitions/definition-store.ts';
import { listVerdictRecords } from '../../../incidents/verdict-store.ts';
import { IN_STUDIO, type StoredVote } from '../../../ratings/counted-votes.ts';
import { commonAttributes, documentByKey } from '../../../sources/embedded/documents.ts';
import { ownSecret } from '../../../store/settings.ts';
import { outgoingDocument, outgoingSettings } from '../../files/outgoing-knowledge.ts';
import { UsedVocabulary } from '../../files/pack-vocabulary.ts';
import { draftIds, sharedDraftOf, sharesDrafts, storedVersionOfDraft, versionOfDraft } from '../shared-drafts.ts';
import { sharesVerdicts } from '../shared-verdicts.ts';
import { digestsOf, VERSION_BYTES, versionOf } from '../versions.ts';

const KEY_BYTES = 4;

/** All that one user's offline copy should hold, as it was when this was made. */
export class Offer {
  /** One after another. */
  readonly versions: Buffer;
  /** Apart from the rest, as not every studio asks for them. */
  readonly verdictVersions: Buffer;
  private readonly others = new Map<string, () => Item | undefined>();
  private readonly secret: string;
  private readonly cipherKey: Buffer;
  private readonly isForCustomer: boolean;
  /** Votes hold words of incidents. */
  private readonly withContext: boolean;

  constructor(
    private readonly services: SearchServices,
    private readonly user: User,
  ) {
    const { db, embedded, openTo } = services;
    this.isForCustomer = user.role !== 'engineer';
    this.withContext = !this.isForCustomer && grants(user.sources, SOLVED_INCIDENTS, 'read');
    this.secret = versionOf(ownSecret(db, 'replica key'), user.name, this.isForCustomer);
    // Documents go out in the common vocabulary, so each is new when the catalogue is.
    this.cipherKey = createHash('sha256')
      .update(`${this.secret} ${revisionsOf(db, 'catalogue')}`)
      .digest();

    const visible = embedded.keysOf(openTo(user));
    const keys = sharesDrafts(user) ? this.offerDraftsInstead(visible) : visible;
    // A document's key counts all the writes before it, others' too. Enciphered, it tells nothing.
    const blocks = Buffer.alloc(keys.length * VERSION_BYTES);
    for (const [index, key] of keys.entries()) blocks.writeUInt32LE(key, index * VERSION_BYTES);
    const ofDocuments = createCipheriv('aes-256-ecb', this.cipherKey, null).setAutoPadding(false).update(blocks);
    this.offerVotes(new Set(visible));
    this.offerSettings(keys, ofDocuments);
    this.versions = Buffer.concat([ofDocuments, Buffer.from([...this.others.keys()].join(''), 'hex')]);
    this.verdictVersions = Buffer.from(this.offerVerdicts().join(''), 'hex');
  }

  /** Undefined if it has gone, or the user may no longer see it. */
  itemOf(version: string): Item | undefined {
    const other = this.others.get(version);
    if (other) return other();
    const { db, catalogue, documents, mayRead } = this.services;
    const block = createDecipheriv('aes-256-ecb', this.cipherKey, null).setAutoPadding(false).update(version, 'hex');
    const stored = block.subarray(KEY_BYTES).some(Boolean) ? undefined : documentByKey(db, block.readUInt32LE());
    if (!stored || !mayRead(this.user)(stored) || !documents.find(stored.document)) return undefined;
    return { kind: 'document', version, document: outgoingDocument(catalogue(), stored.document, this.isForCustomer) };
  }

  /** A draft brings its published document along. Returns the keys of the other documents. */
  private offerDraftsInstead(keys: number[]): number[] {
    const { db } = this.services;
    for (const id of draftIds(db)) {
      this.others.set(storedVersionOfDraft(db, id) ?? '', () => {
        const draft = sharedDraftOf(db, id);
        return draft && { kind: 'draft', version: versionOfDraft(draft, draft.revisions), draft };
      });
    }
    const sql = 'SELECT key FROM documents JOIN drafts USING (id) WHERE source = ?';
    const published = new Set(db.all<{ key: number }>(sql, TEAM_KNOWLEDGE).map(({ key }) => key));
    return keys.filter((key) => !published.has(key));
  }

  /** Those that count, so that every studio shows what the hub does, and the user's own. */
  private offerVotes(visible: Set<number>): void {
    const { db, documents, ratings, mayRead } = this.services;
    const isReadable = (document: DocumentRef) => [documents.find(document) ?? []].flat().some(mayRead(this.user));
    for (const all of ratings.listByDocument()) {
      const document = { source: all[0]?.source ?? '', id: all[0]?.id ?? '' };
      const sql = 'SELECT key FROM documents WHERE source = ? AND id = ?';
      // Documents of remote sources have no key.
      const key = db.get<{ key: number }>(sql, document.source, document.id)?.key;
      if (key === undefined ? !isReadable(document) : !visible.has(key)) continue;
      const counted = new Set(ratings.chooseCounted(all));
      const votes = all.filter((vote) => counted.has(vote) || vote.person === ratings.person);
      const version = versionOf(this.secret, this.withContext, votes);
      this.others.set(version, () => ({ kind: 'votes', version, document, votes: this.hideVoters(votes) }));
    }
  }

  private hideVoters(votes: StoredVote[]) {
    const { ratings } = this.services;
    return votes.map(({ source, id, person, incident, code, given, context }) => {
      const isOwn = person === ratings.person;
      const named = isOwn && incident.startsWith(IN_STUDIO) && incident.slice(IN_STUDIO.length);
      return {
        code,
        given,
        voter: isOwn && !incident ? undefined : named || versionOf(this.secret, source, id, person, incident),
        context: isOwn || this.withContext ? context : '',
      };
    });
  }

  /** Returns their versions. */
  private offerVerdicts(): string[] {
    if (!sharesVerdicts(this.user, 'read')) return [];
    return listVerdictRecords(this.services.db).map((verdict) => {
      const version = versionOf(this.secret, verdict);
      this.others.set(version, () => ({ kind: 'verdict', version, verdict }));
      return version;
    });
  }

  /** A customer gets only the vocabulary that their documents use, which changes with those. */
  private offerSettings(keys: number[], ofDocuments: Buffer): void {
    const { db, catalogue } = this.services;
    const [catalogues, codes] = [revisionsOf(db, 'catalogue'), revisionsOf(db, 'ratings')];
    if (catalogues.length + codes.length === 0) return;
    const isPruned = this.isForCustomer && catalogues.length > 0;
    const version = versionOf(this.secret, catalogues, codes, isPruned && digestsOf(ofDocuments));
    this.others.set(version, () => {
      const used = isPruned ? new UsedVocabulary(catalogue()) : undefined;
      for (const key of used ? keys : []) {
        const stored = documentByKey(db, key);
        if (stored) used?.add(stored.document, commonAttributes(catalogue(), stored));
      }
      return { kind: 'settings', version, ...outgoingSettings(db, used) };
    });
  }
}
