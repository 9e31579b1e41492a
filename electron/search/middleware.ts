import { compareText, sumOf } from '#shared/collections.ts';
import type { DocumentRef } from '#shared/documents.ts';
import { messageOf } from '#shared/errors.ts';
import type { RatingSummary } from '#shared/ratings.ts';
import { maySee } from '#shared/roles.ts';
import type { Hit, SearchRequest, SearchResult, SourceOutcome } from '#shared/search.ts';
import type { Repository, RepositoryHit, RepositoryQuery, RepositoryResult } from '../repositories/repository.ts';
import { explainHit } from './explanation.ts';
import { compileFacets, nextAttribute } from './guidance.ts';

export interface Middleware {
  repositories(): Repository[];
  ratingOf(document: DocumentRef, incidentId?: string): RatingSummary;
}

type Answer = { name: string; result: RepositoryResult } | { name: string; failure: string };

/** A repository that fails is named in the result and never costs the others. */
function dispatch(repositories: Repository[], query: RepositoryQuery): Promise<Answer[]> {
  return Promise.all(
    repositories.map((repository) =>
      repository.search(query).then(
        (result) => ({ name: repository.name, result }),
        (error: unknown) => ({ name: repository.name, failure: messageOf(error) }),
      ),
    ),
  );
}

const outcomeOf = (answer: Answer): SourceOutcome =>
  'result' in answer
    ? { name: answer.name, status: 'ok', total: answer.result.total }
    : { name: answer.name, status: 'failed', total: 0, message: answer.failure };

const bestFirst = (a: RepositoryHit, b: RepositoryHit): number =>
  b.match - a.match || compareText(b.document.created ?? '', a.document.created ?? '');

/** Searches every source as the role may, and compiles one list. */
export async function search(middleware: Middleware, request: SearchRequest): Promise<SearchResult> {
  const { role, source, incidentId, criteria, limit } = request;
  const answers = await dispatch(middleware.repositories(), {
    ...request,
    isVisible: (type, status) => maySee(role, type, status),
  });
  const answered = answers.filter((answer) => 'result' in answer);
  const results = answered.map(({ result }) => result);
  const listed = answered.filter(({ name }) => source === undefined || name === source).map(({ result }) => result);

  const hits = listed
    .flatMap(({ hits, termWeights }) => hits.map((hit) => ({ ...hit, termWeights })))
    .sort(bestFirst)
    .slice(0, limit)
    .map((hit): Hit => {
      const { id, source, type, status, title, created } = hit.document;
      const rating = middleware.ratingOf(hit.document, incidentId);
      const correlation = Math.round(100 * hit.match);
      return {
        id,
        source,
        type,
        status,
        title,
        created,
        correlation,
        rating,
        ...explainHit(hit, criteria, hit.termWeights),
      };
    });
  const total = sumOf(listed, (result) => result.total);
  const facets = compileFacets(listed, criteria);
  return {
    total,
    hits,
    facets,
    next: nextAttribute(facets, total, criteria),
    // Even the name of a source is kept from a customer who may see nothing in it.
    sources: answers.map(outcomeOf).filter((outcome) => role === 'engineer' || outcome.total > 0),
    criteria: criteria.map((criterion, index) => ({
      ...criterion,
      count: sumOf(results, ({ criterionCounts }) => criterionCounts[index] ?? 0),
    })),
    similar: sumOf(results, ({ similar }) => similar),
  };
}
