import { compareText, groupBy, once } from '#shared/collections.ts';
import { type Hit, type SearchRequest, SORTED_HITS } from '#shared/search.ts';
import { extractVoteContext, type Ratings } from '../ratings/ratings.ts';
import { identityOf } from '../sources/identity.ts';
import type { RepositoryResult } from '../sources/repository.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';
import { conditionJudge } from './conditions.ts';
import { explainHit, makeMarker } from './explanation.ts';

/** Ratings can lift a document from this far below the last one listed. */
const RESERVE = 20;

export const candidatesFor = ({ limit, sort }: SearchRequest): number =>
  limit && (sort.by === 'correlation' && !sort.reversed ? limit + RESERVE : Math.max(limit, SORTED_HITS));

/** One list from all the sources: rated, ordered, each document once, and explained. */
export function compileHits(
  catalogue: Catalogue,
  ratings: Ratings,
  results: RepositoryResult[],
  request: SearchRequest,
): Hit[] {
  const { text, about, sort, limit, criteria, incidentId } = request;
  const context = extractVoteContext(about ? `${about.title}\n${about.body}` : text);
  const judge = conditionJudge(catalogue, request);
  const loaded = results
    .flatMap(({ hits, termWeights }) => {
      const marker = once(() => makeMarker(termWeights));
      return hits.map((hit) => ({ hit, marker }));
    })
    .sort((a, b) => b.hit.match - a.hit.match || b.hit.created - a.hit.created)
    .slice(0, candidatesFor(request))
    .flatMap(({ hit, marker }) => {
      const found = hit.load();
      if (!found) return [];
      const verdict = judge(found.document.appliesWhen);
      const match = hit.match * ratings.effectOn(found.document, context) * (verdict?.effect ?? 1);
      return [{ ...found, marker, verdict, match }];
    })
    .sort((a, b) => b.match - a.match);
  const distinct = [...groupBy(loaded, ({ document }) => identityOf(document)).values()].flatMap(
    ([first, ...copies]) =>
      first ? [{ ...first, alsoIn: [...first.alsoIn, ...copies.map(({ document }) => document.source)] }] : [],
  );

  type Candidate = (typeof distinct)[number];
  const stars = new Map(
    sort.by === 'rating'
      ? distinct.map((candidate) => [candidate, ratings.summaryOf(candidate.document).stars ?? 3])
      : [],
  );
  const byText = (field: 'title' | 'source' | 'status') => (a: Candidate, b: Candidate) =>
    a.document[field].localeCompare(b.document[field], 'en', { numeric: true });
  const order = {
    correlation: (a: Candidate, b: Candidate) => b.match - a.match,
    created: (a: Candidate, b: Candidate) => compareText(b.document.created ?? '', a.document.created ?? ''),
    rating: (a: Candidate, b: Candidate) => (stars.get(b) ?? 0) - (stars.get(a) ?? 0),
    title: byText('title'),
    source: byText('source'),
    status: byText('status'),
  }[sort.by];

  const ownRatings = ratings.of(request);
  return distinct
    .sort((a, b) => (sort.reversed ? order(b, a) : order(a, b)))
    .slice(0, limit)
    .map((candidate) => {
      const { id, source, type, status, title, created } = candidate.document;
      const correlation = Math.min(100, Math.round(100 * candidate.match));
      const rating = ownRatings.summaryOf(candidate.document, incidentId);
      const { why, passage } = explainHit(catalogue, candidate, criteria, candidate.marker());
      return {
        id,
        source,
        type,
        status,
        title,
        created,
        correlation,
        rating,
        alsoIn: candidate.alsoIn,
        why: candidate.verdict ? [...why, { kind: 'condition' as const, isMet: candidate.verdict.isMet }] : why,
        passage,
      };
    });
}
