import { groupBy, uniqueBy } from '#shared/collections.ts';
import { type DocumentRef, documentKey } from '#shared/documents.ts';
import { type OpeningSearch, type SearchRequest, searchRequestSchema } from '#shared/search.ts';
import { listIncidents } from '../incidents/incident-store.ts';
import { listSolutions } from '../incidents/solution-store.ts';
import type { Searcher } from '../search/searcher.ts';
import { suggestSearchForDocument } from '../search/similar.ts';
import { findDocument, listDuplicateLinks, requireDocument } from '../sources/embedded/documents.ts';
import type { Database } from '../store/database.ts';

/** A problem whose answer the team has already found. */
export interface KnownAnswer {
  kind: 'duplicates' | 'solutions';
  created: string;
  answers: DocumentRef[];
  /** Its own votes are left out, as they were given after the search. */
  incidentId?: string;
  opening(): Promise<SearchRequest>;
}

export interface KnownAnswers {
  known: KnownAnswer[];
  /** Links between tickets of which it cannot be told which came first. */
  unusableLinks: number;
}

/** The later ticket of each link asks, and any earlier ticket that links lead to from it is an answer. */
function listLinkedDuplicates(db: Database, searcher: Searcher): KnownAnswers {
  const links = listDuplicateLinks(db);
  const pairs = links.flatMap(({ source, from, to, fromCreated, toCreated }) => {
    if (!fromCreated || !toCreated || fromCreated === toCreated) return [];
    const one = { source, id: from, created: fromCreated };
    const other = { source, id: to, created: toCreated };
    return [one.created > other.created ? { later: one, earlier: other } : { later: other, earlier: one }];
  });
  const neighbours = groupBy(
    pairs.flatMap(({ later, earlier }) => [
      { from: later, to: earlier },
      { from: earlier, to: later },
    ]),
    ({ from }) => documentKey(from),
  );
  const known = uniqueBy(
    pairs.map(({ later }) => later),
    documentKey,
  ).map((asking): KnownAnswer => {
    // A map visits what is added while it is walked.
    const group = new Map([[documentKey(asking), asking]]);
    for (const key of group.keys()) for (const { to } of neighbours.get(key) ?? []) group.set(documentKey(to), to);
    return {
      kind: 'duplicates',
      created: asking.created,
      answers: [...group.values()].filter(({ created }) => created < asking.created),
      opening: () => suggestSearchForDocument(searcher, requireDocument(db, asking).document),
    };
  });
  return { known, unusableLinks: links.length - pairs.length };
}

type SuggestOpeningSearch = (incidentId: string) => Promise<OpeningSearch>;

const listAcceptedSolutions = (db: Database, suggestOpeningSearch: SuggestOpeningSearch): KnownAnswer[] =>
  listIncidents(db)
    .map(
      ({ id, reported }): KnownAnswer => ({
        kind: 'solutions',
        created: reported,
        incidentId: id,
        answers: listSolutions(db, id).filter((solution) => findDocument(db, solution)),
        async opening() {
          const { suggested, about, category } = await suggestOpeningSearch(id);
          return searchRequestSchema.parse({ ...suggested, about, category, incidentId: id });
        },
      }),
    )
    .filter(({ answers }) => answers.length > 0);

export function listKnownAnswers(
  db: Database,
  searcher: Searcher,
  suggestOpeningSearch: SuggestOpeningSearch,
): KnownAnswers {
  const { known, unusableLinks } = listLinkedDuplicates(db, searcher);
  return { known: [...known, ...listAcceptedSolutions(db, suggestOpeningSearch)], unusableLinks };
}
