import { sumOf } from '#shared/collections.ts';
import type { CallOptions } from '#shared/contract.ts';
import { SOLVED_INCIDENTS } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { Role } from '#shared/roles.ts';
import type { Criterion, SearchRequest, SearchResult, SearchTerms, SourceOutcome } from '#shared/search.ts';
import { dateInterval, parseRange } from '#shared/value-ranges.ts';
import type { SearchServices } from '../app/search-services.ts';
import { DATE_FIELDS } from '../sources/criteria.ts';
import type { RepositoryQuery } from '../sources/repository.ts';
import { candidatesFor, compileHits } from './compile-hits.ts';
import { type Answer, dispatch } from './dispatch.ts';
import { compileFacets, nextAttribute } from './guidance.ts';
import { leastWidening } from './widening.ts';

/** A hit further down than this was hardly seen. */
const COUNTED_HITS = 10;
const NO_ANSWER = 'It did not answer.';

function outcomeOf({ name, result, failure }: Answer): SourceOutcome {
  if (result) return { name, status: 'ok', total: result.total, atLeast: result.isPartial || undefined };
  return { name, status: failure ? 'failed' : 'pending', total: 0, message: failure };
}

/** Even the name of a stored source is kept from a customer who may see nothing in it, and so is why one failed. */
function outcomesFor({ user }: SearchServices, role: Role, answers: Answer[]): SourceOutcome[] {
  if (role === 'engineer') return answers.map(outcomeOf);
  const named = answers.filter(({ isLive, result }) => isLive || result?.total);
  const unnamed = answers.some((answer) => answer.failure && !named.includes(answer));
  return [
    ...named.map((answer) => outcomeOf(user && answer.failure ? { ...answer, failure: NO_ANSWER } : answer)),
    ...(unnamed ? [outcomeOf({ name: 'Another source', isLive: false, failure: NO_ANSWER })] : []),
  ];
}

function inCommonTerms({ catalogue }: SearchServices, criteria: Criterion[]): Criterion[] {
  return criteria.map((given) => {
    const criterion = catalogue().translate(given);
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

function compile(services: SearchServices, answers: Answer[], given: SearchRequest): SearchResult {
  const request = { ...given, criteria: inCommonTerms(services, given.criteria) };
  const { role, source, criteria, category } = request;
  const results = answers.flatMap(({ result }) => result ?? []);
  const listed = answers.flatMap(({ name, result }) => (source === undefined || name === source ? (result ?? []) : []));
  const total = sumOf(listed, (result) => result.total);
  // Starting a transaction costs more than reading a document.
  const hits = services.db.read(() => compileHits(services, listed, request));
  const catalogue = services.catalogue();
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
    sources: outcomesFor(services, role, answers),
    criteria: criteria.map((criterion, index) => {
      const count = sumOf(results, ({ criterionCounts }) => criterionCounts[index] ?? 0);
      const told = mayTellTranslation(role, count) ? criterion : given.criteria[index];
      return { ...criterion, ...told, atLeast, count };
    }),
    similar: sumOf(results, ({ similar }) => similar),
  };
}

/** The sources that the asker is routed to, and what to ask them. */
function route(services: SearchServices, request: SearchRequest) {
  const { includes, live, indexes, ...visibility } = services.accessOf(request);
  const query: RepositoryQuery = {
    ...request,
    ...visibility,
    criteria: inCommonTerms(services, request.criteria),
    // A solved incident is no solution to itself.
    except: request.incidentId ? { source: SOLVED_INCIDENTS, id: request.incidentId } : undefined,
    limit: candidatesFor(request),
  };
  const atHub = new Set(services.hubSources().map(({ name }) => name));
  const embedded = services.embedded.list().filter(({ name }) => includes(name) && !atHub.has(name));
  return { query, live, stored: [...embedded, ...indexes] };
}

/** For the studio's own trials of a search: no live source is troubled, and no hit is counted. */
export async function searchStored(services: SearchServices, request: SearchRequest): Promise<SearchResult> {
  const { stored, query } = route(services, request);
  return compile(services, await dispatch(stored, query), request);
}

/** For a measurement, which a source that is down would falsify. */
export async function searchAllStored(services: SearchServices, request: SearchRequest): Promise<SearchResult> {
  const result = await searchStored(services, request);
  const failed = result.sources.find(({ status }) => status === 'failed');
  if (failed) throw new StudioError('source', `${failed.name}: ${failed.message}`);
  return result;
}

export async function countStored(services: SearchServices, request: SearchRequest): Promise<number> {
  const { stored, query } = route(services, { ...request, limit: 0 });
  const answers = await dispatch(stored, { ...query, isOnlyCounted: true });
  return sumOf(answers, ({ name, result }) => ((request.source ?? name) === name ? (result?.total ?? 0) : 0));
}

/** Searches the sources that the asker is routed to. With remote ones among them, earlier results come as progress. */
export async function search(
  services: SearchServices,
  request: SearchRequest,
  { signal, onProgress }: CallOptions = {},
): Promise<SearchResult> {
  const { stored, live, query } = route(services, request);
  const reportSome = (answers: Answer[]) => {
    const fraction = answers.filter(({ result, failure }) => result ?? failure).length / answers.length;
    onProgress?.({ label: 'Asking remote sources', fraction, partial: compile(services, answers, request) });
  };
  const answers = await dispatch([...stored, ...live], { ...query, signal }, onProgress && reportSome);
  const result = compile(services, answers, request);
  services.hits.count(result.hits.slice(0, COUNTED_HITS), request.incidentId);
  if (result.total > 0) return result;
  const criteria = result.criteria.map(({ count, atLeast, ...criterion }) => criterion);
  return {
    ...result,
    widening: await leastWidening({ ...request, criteria }, (terms: SearchTerms) =>
      countStored(services, { ...request, ...terms }),
    ),
  };
}
