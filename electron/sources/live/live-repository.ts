import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import {
  type AttributeValue,
  attributeKey,
  attributeNameKey,
  collectAttributes,
  listAttributes,
} from '#shared/attributes.ts';
import { uniqueBy } from '#shared/collections.ts';
import type { LiveSource } from '#shared/live-sources.ts';
import { namesOtherCustomer } from '#shared/roles.ts';
import type { Database } from '../../store/database.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import { groupCriteria, meets } from '../criteria.ts';
import { asFound } from '../embedded/documents.ts';
import type { EmbeddedRepositories } from '../embedded/embedded-repository.ts';
import { type DraftDocument, readOrSkip } from '../importers/importer.ts';
import type { FoundDocument, Repository, RepositoryQuery, RepositoryResult, StoredDocument } from '../repository.ts';
import { withExtracted } from '../searchable-text.ts';
import { type Adapter, makeNativeFilter, type NativeQuery } from './adapter.ts';
import { gitHubAdapter } from './github-adapter.ts';
import { httpAdapter } from './http-adapter.ts';
import { HttpClient } from './http-client.ts';
import { jiraAdapter } from './jira-adapter.ts';
import { remember } from './live-cache.ts';

const MOST_WORDS = 6;
const MOST_PAGES = 2;
/** A search that is replaced within this time, as while typing, is never sent. */
const TYPING_PAUSE_MS = 300;
const ANSWER_KEPT_MS = 120_000;

interface Fetched {
  documents: FoundDocument[];
  isComplete: boolean;
}

export interface LiveSurroundings {
  db: Database;
  embedded: EmbeddedRepositories;
  catalogue(): Catalogue;
}

const adapterFor = (source: LiveSource): Adapter =>
  source.adapter === 'github'
    ? gitHubAdapter(source)
    : source.adapter === 'http'
      ? httpAdapter(source)
      : jiraAdapter(source);

/** A source that is searched where it is. Its own order only chooses the documents; they are scored as stored ones are. */
export class LiveRepository implements Repository {
  readonly name: string;
  readonly timeoutMs: number;
  readonly isLive = true;
  private readonly adapter: Adapter;
  private readonly client: HttpClient;
  private readonly answers = new LRUCache<string, Fetched>({ max: 50, ttl: ANSWER_KEPT_MS });

  constructor(
    readonly source: LiveSource,
    private readonly surroundings: LiveSurroundings,
  ) {
    this.name = source.name;
    this.timeoutMs = TYPING_PAUSE_MS + source.timeoutSeconds * 1000;
    this.adapter = adapterFor(source);
    this.client = new HttpClient(source, this.adapter.headers);
  }

  async search(query: RepositoryQuery, signal?: AbortSignal): Promise<RepositoryResult> {
    const { embedded, catalogue } = this.surroundings;
    const { criteria, text, onlySimilar, createdBefore } = query;
    const required = groupCriteria(criteria, 'required');
    const excluded = groupCriteria(criteria, 'excluded');
    const filters = [...required, ...excluded].flatMap(
      (group) => makeNativeFilter(this.adapter, this.source, group) ?? [],
    );
    const words = text.trim() || onlySimilar ? embedded.tellingWords(query).slice(0, MOST_WORDS) : [];
    const asksForNothing = words.length === 0 && (onlySimilar || text.trim() !== '');
    const fetched = asksForNothing
      ? { documents: [], isComplete: true }
      : await this.fetch({ words, needsAllWords: text.trim() !== '', filters }, signal);

    // The source may not know an attribute, or may have ignored a filter.
    const has =
      ({ document, attributes }: FoundDocument) =>
      (criterion: AttributeValue) =>
        meets(catalogue(), criterion, document, attributes());
    const passing = fetched.documents.filter(
      (found) =>
        required.every((group) => group.some(has(found))) &&
        !excluded.flat().some(has(found)) &&
        !found.attributes().some((value) => namesOtherCustomer(value, query.confinedTo)) &&
        (!createdBefore || Date.parse(found.document.created ?? '') < Date.parse(createdBefore)),
    );
    const { scored, termWeights } = embedded.judge(query, passing);
    const countOf = (attribute: AttributeValue) => scored.filter(({ found }) => has(found)(attribute)).length;
    return {
      total: scored.length,
      isPartial: !fetched.isComplete,
      hits: scored.map(({ found, match }) => ({
        match,
        created: Date.parse(found.document.created ?? '') || 0,
        load: () => found,
      })),
      frequentValues: () =>
        uniqueBy(
          scored.flatMap(({ found }) => found.attributes()),
          attributeKey,
        ),
      countOf,
      criterionCounts: criteria.map(countOf),
      similar: onlySimilar ? scored.length : 0,
      termWeights,
    };
  }

  private async fetch(query: NativeQuery, signal: AbortSignal | undefined): Promise<Fetched> {
    const key = JSON.stringify(query);
    const known = this.answers.get(key);
    if (known) return known;
    await sleep(TYPING_PAUSE_MS, undefined, { signal });

    const stored: StoredDocument[] = [];
    let cursor: string | undefined;
    let isComplete = true;
    for (let pages = 0; pages === 0 || (cursor && pages < MOST_PAGES); pages++) {
      const page = await this.adapter.page(this.client.getter(signal), query, cursor);
      const items = page.records.map((read) => readOrSkip(undefined, read));
      stored.push(...items.flatMap((item) => ('document' in item ? [this.completed(item.document)] : [])));
      isComplete &&= !page.isIncomplete && items.every((item) => 'document' in item);
      cursor = page.next;
    }
    const documents = uniqueBy(stored, ({ document }) => document.id).map((one) =>
      asFound(this.surroundings.catalogue(), one),
    );
    remember(
      this.surroundings.db,
      this.name,
      stored,
      uniqueBy(
        documents.flatMap(({ attributes }) => attributes()),
        attributeKey,
      ),
    );
    const fetched = { documents, isComplete: isComplete && !cursor };
    this.answers.set(key, fetched);
    return fetched;
  }

  /** Turns the source's own codes back into the common values. */
  private completed(draft: DraftDocument): StoredDocument {
    const { name: source, type, status, attributes: mapped } = this.source;
    const attributes = listAttributes(draft.attributes).map(({ name, value }) => {
      const codes =
        Object.entries(mapped).find(([common]) => attributeNameKey(common) === attributeNameKey(name))?.[1].values ??
        {};
      return { name, value: Object.keys(codes).find((common) => codes[common]?.includes(value)) ?? value };
    });
    return withExtracted({ ...draft, source, type, status, attributes: collectAttributes(attributes) });
  }
}
