import { createCipheriv, createDecipheriv, createHash } from 'node:crypto';
import { grants, type User } from '#shared/access.ts';
import { type DocumentRef, SOLVED_INCIDENTS, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import type { Item } from '#shared/replica.ts';
import { listDraftIds } from '../../../authoring/draft-store.ts';
import { listDefinitionRevisions } from '../../../definitions/definition-store.ts';
import { listVerdictRecords } from '../../../incidents/verdict-store.ts';
import { IN_STUDIO } from '../../../ratings/counted-votes.ts';
import type { Ratings } from '../../../ratings/ratings.ts';
import type { StoredVote } from '../../../ratings/vote-store.ts';
import type { DocumentAccess } from '../../../sources/document-access.ts';
import { commonAttributes, documentByKey, findDocumentKey } from '../../../sources/embedded/documents.ts';
import type { EmbeddedRepositories } from '../../../sources/embedded/embedded-repository.ts';
import type { Database } from '../../../store/database.ts';
import { ensureSecret, REPLICA_KEY } from '../../../store/settings.ts';
import type { Catalogue } from '../../../vocabulary/catalogue.ts';
import { outgoingDocument, outgoingSettings } from '../../files/outgoing-knowledge.ts';
import { UsedVocabulary } from '../../files/pack-vocabulary.ts';
import { hashDraft, readDraftVersion, readSharedDraft, sharesDrafts } from '../shared-drafts.ts';
import { sharesVerdicts } from '../shared-verdicts.ts';
import { digestBuckets, hashVersion, VERSION_BYTES } from '../versions.ts';

const KEY_BYTES = 4;

/** All that one user's offline copy should hold, as it was when this was made. */
export class Offer {
  /** The versions of all items but the verdicts, `VERSION_BYTES` each. */
  readonly versions: Buffer;
  /** Apart from the rest, as not every studio asks for them. */
  readonly verdictVersions: Buffer;
  /** By version, how to load each item that is no document. A document's version is its enciphered key. */
  private readonly others = new Map<string, () => Item | undefined>();
  private readonly secret: string;
  private readonly cipherKey: Buffer;
  private readonly isForCustomer: boolean;
  /** A vote's context holds words of an incident, so it needs the right on incidents. */
  private readonly withContext: boolean;

  constructor(
    private readonly db: Database,
    private readonly user: User,
    private readonly catalogue: () => Catalogue,
    embedded: EmbeddedRepositories,
    private readonly documents: DocumentAccess,
    private readonly ratings: Ratings,
  ) {
    this.isForCustomer = user.role !== 'engineer';
    this.withContext = !this.isForCustomer && grants(user.sources, SOLVED_INCIDENTS, 'read');
    this.secret = hashVersion(ensureSecret(db, REPLICA_KEY), user.name, this.isForCustomer);
    // Documents go out in the common vocabulary, so each is new when the catalogue is.
    this.cipherKey = createHash('sha256')
      .update(`${this.secret} ${listDefinitionRevisions(db, 'catalogue')}`)
      .digest();

    const visible = embedded.keysOf(documents.openTo(user));
    const keys = sharesDrafts(user) ? this.offerDraftsInstead(visible) : visible;
    // Keys are given out in sequence, so a plain one would tell how many documents others have.
    const blocks = Buffer.alloc(keys.length * VERSION_BYTES);
    for (const [index, key] of keys.entries()) blocks.writeUInt32LE(key, index * VERSION_BYTES);
    const documentVersions = createCipheriv('aes-256-ecb', this.cipherKey, null).setAutoPadding(false).update(blocks);
    this.offerVotes(new Set(visible));
    this.offerSettings(keys, documentVersions);
    this.versions = Buffer.concat([documentVersions, Buffer.from([...this.others.keys()].join(''), 'hex')]);
    this.verdictVersions = Buffer.from(this.offerVerdicts().join(''), 'hex');
  }

  /** Undefined if it has gone, or the user may no longer see it. */
  findItem(version: string): Item | undefined {
    const other = this.others.get(version);
    if (other) return other();
    const { db, catalogue, documents } = this;
    const block = createDecipheriv('aes-256-ecb', this.cipherKey, null).setAutoPadding(false).update(version, 'hex');
    const stored = block.subarray(KEY_BYTES).some(Boolean) ? undefined : documentByKey(db, block.readUInt32LE());
    if (!stored || !documents.mayRead(this.user)(stored) || !documents.find(stored.document)) return undefined;
    return { kind: 'document', version, document: outgoingDocument(catalogue(), stored.document, this.isForCustomer) };
  }

  /** A draft brings its published document along. Returns the keys of the other documents. */
  private offerDraftsInstead(keys: number[]): number[] {
    const { db } = this;
    for (const id of listDraftIds(db)) {
      this.others.set(readDraftVersion(db, id) ?? '', () => {
        const draft = readSharedDraft(db, id);
        return draft && { kind: 'draft', version: hashDraft(draft, draft.revisions), draft };
      });
    }
    const published = new Set(listDraftIds(db).map((id) => findDocumentKey(db, { source: TEAM_KNOWLEDGE, id })));
    return keys.filter((key) => !published.has(key));
  }

  /** Offers the votes that count, so that every studio shows what the hub does, and the user's own. */
  private offerVotes(visible: Set<number>): void {
    const { db, documents, ratings } = this;
    const isReadable = (document: DocumentRef) =>
      [documents.find(document) ?? []].flat().some(documents.mayRead(this.user));
    for (const all of ratings.listByDocument()) {
      const document = { source: all[0]?.source ?? '', id: all[0]?.id ?? '' };
      // Documents of remote sources have no key.
      const key = findDocumentKey(db, document);
      if (key === undefined ? !isReadable(document) : !visible.has(key)) continue;
      const counted = new Set(ratings.chooseCounted(all));
      const votes = all.filter((vote) => counted.has(vote) || vote.person === ratings.person);
      const version = hashVersion(this.secret, this.withContext, votes);
      this.others.set(version, () => ({ kind: 'votes', version, document, votes: this.hideVoters(votes) }));
    }
  }

  private hideVoters(votes: StoredVote[]) {
    const { ratings } = this;
    return votes.map(({ source, id, person, incident, code, given, context }) => {
      const isOwn = person === ratings.person;
      const named = isOwn && incident.startsWith(IN_STUDIO) && incident.slice(IN_STUDIO.length);
      return {
        code,
        given,
        voter: isOwn && !incident ? undefined : named || hashVersion(this.secret, source, id, person, incident),
        context: isOwn || this.withContext ? context : '',
      };
    });
  }

  /** Returns their versions. */
  private offerVerdicts(): string[] {
    if (!sharesVerdicts(this.user, 'read')) return [];
    return listVerdictRecords(this.db).map((verdict) => {
      const version = hashVersion(this.secret, verdict);
      this.others.set(version, () => ({ kind: 'verdict', version, verdict }));
      return version;
    });
  }

  /** A customer gets only the vocabulary that their documents use, which changes with those. */
  private offerSettings(keys: number[], documentVersions: Buffer): void {
    const { db, catalogue } = this;
    const catalogues = listDefinitionRevisions(db, 'catalogue');
    const codes = listDefinitionRevisions(db, 'ratings');
    if (catalogues.length + codes.length === 0) return;
    const isPruned = this.isForCustomer && catalogues.length > 0;
    const version = hashVersion(this.secret, catalogues, codes, isPruned && digestBuckets(documentVersions));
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
