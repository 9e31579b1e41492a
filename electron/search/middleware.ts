import { sumBy } from '#shared/collections.ts';
import type { CallOptions } from '#shared/contract.ts';
import { SOLVED_INCIDENTS } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { Role } from '#shared/roles.ts';
import type { Criterion, SearchRequest, SearchResult, SearchTerms } from '#shared/search.ts';
import { dateInterval, parseRange } from '#shared/value-ranges.ts';
import type { Ratings } from '../ratings/ratings.ts';
import { DATE_FIELDS } from '../sources/criteria.ts';
import type { RepositoryQuery } from '../sources/repository.ts';
import type { Authorship } from '../store/workspace.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';
import { candidatesFor, compileHits } from './compile-hits.ts';
import { type Answer, dispatch } from './dispatch.ts';
import { compileFacets, nextAttribute } from './guidance.ts';
import { listOutcomes } from './outcomes.ts';
import type { Router } from './routing.ts';
import { leastWidening } from './widening.ts';

/** A hit further down than this was hardly seen. */
const COUNTED_HITS = 10;

function translateCriteria(catalogue: Catalogue, criteria: Criterion[]): Criterion[] {
  return criteria.map((given) => {
    const criterion = catalogue.translate(given);
    if (DATE_FIELDS[criterion.name] && dateInterval(parseRange(criterion.value)).some(Number.isNaN)) {
      throw new StudioError(
        'bad-request',
        `"${criterion.value}" is not a date or a range such as 2024, 2024-01..2024-06 or >=2024-03-15.`,
      );
    }
    return criterion;
  });
}

/** The catalogue may know a value from another customer's documents alone, so a customer is not told the translation. */
const mayTellTranslation = (role: Role, holders: number): boolean => role === 'engineer' || holders > 0;

/** Sends one request to many sources, and makes one result of their answers. `Searcher` says what each search is for. */
export class Middleware {
  constructor(
    private readonly workspace: Authorship,
    private readonly catalogue: () => Catalogue,
    private readonly route: Router,
    private readonly ratings: Ratings,
  ) {}

  async search(request: SearchRequest, { signal, onProgress }: CallOptions = {}): Promise<SearchResult> {
    const { stored, live, query } = this.plan(request);
    const reportSome = (answers: Answer[]) => {
      const fraction = answers.filter(({ result, failure }) => result ?? failure).length / answers.length;
      onProgress?.({ label: 'Asking remote sources', fraction, partial: this.compile(answers, request) });
    };
    const answers = await dispatch([...stored, ...live], { ...query, signal }, onProgress && reportSome);
    const result = this.compile(answers, request);
    this.ratings.countHits(result.hits.slice(0, COUNTED_HITS), request.incidentId);
    if (result.total > 0) return result;
    const criteria = result.criteria.map(({ count, atLeast, ...criterion }) => criterion);
    const countWith = (terms: SearchTerms) => this.countStored({ ...request, ...terms });
    return { ...result, widening: await leastWidening({ ...request, criteria }, countWith) };
  }

  async searchStored(request: SearchRequest): Promise<SearchResult> {
    const { stored, query } = this.plan(request);
    return this.compile(await dispatch(stored, query), request);
  }

  async countStored(request: SearchRequest): Promise<number> {
    const { stored, query } = this.plan({ ...request, limit: 0 });
    const answers = await dispatch(stored, { ...query, isOnlyCounted: true });
    return sumBy(answers, ({ name, result }) => ((request.source ?? name) === name ? (result?.total ?? 0) : 0));
  }

  /** The sources that the asker is routed to, and what to ask them. */
  private plan(request: SearchRequest) {
    const { embedded, indexes, live, ...visibility } = this.route(request);
    const query: RepositoryQuery = {
      ...request,
      ...visibility,
      criteria: translateCriteria(this.catalogue(), request.criteria),
      // A solved incident is no solution to itself.
      except: request.incidentId ? { source: SOLVED_INCIDENTS, id: request.incidentId } : undefined,
      limit: candidatesFor(request),
    };
    return { query, live, stored: [...embedded(), ...indexes] };
  }

  private compile(answers: Answer[], given: SearchRequest): SearchResult {
    const { db, user } = this.workspace;
    const catalogue = this.catalogue();
    const request = { ...given, criteria: translateCriteria(catalogue, given.criteria) };
    const { role, source, criteria, category } = request;
    const results = answers.flatMap(({ result }) => result ?? []);
    const listed = answers.flatMap(({ name, result }) =>
      source === undefined || name === source ? (result ?? []) : [],
    );
    const total = sumBy(listed, (result) => result.total);
    // One transaction for all the hits, as starting one costs more than reading a document.
    const hits = db.read(() => compileHits(catalogue, this.ratings, listed, request));
    const facets = compileFacets(listed, criteria).filter(
      ({ name }) => catalogue.usageOf(name, category) !== 'not-relevant',
    );
    // A live source is asked one search, and cannot say what each criterion would give alone.
    const atLeast = answers.some(({ isLive }) => isLive) || undefined;
    return {
      total,
      atLeast: listed.some(({ isPartial }) => isPartial) || undefined,
      hits,
      facets,
      next: nextAttribute(catalogue, facets, total, criteria)?.name ?? null,
      sources: listOutcomes(answers, role, user !== undefined),
      criteria: criteria.map((criterion, index) => {
        const count = sumBy(results, ({ criterionCounts }) => criterionCounts[index] ?? 0);
        const told = mayTellTranslation(role, count) ? criterion : given.criteria[index];
        return { ...criterion, ...told, atLeast, count };
      }),
      similar: sumBy(results, ({ similar }) => similar),
    };
  }
}
