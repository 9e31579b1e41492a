import type { AttributeValue } from '#shared/attributes.ts';
import { groupBy, uniqueBy } from '#shared/collections.ts';
import { type DocumentRef, documentKey } from '#shared/documents.ts';
import { type SearchRequest, searchRequestSchema } from '#shared/search.ts';
import type { SearchServices } from '../app/search-services.ts';
import { openingSearch } from '../incidents/incident-search.ts';
import { listIncidents } from '../incidents/incident-store.ts';
import { solutionsOf } from '../incidents/solution-store.ts';
import { openingSearchOf } from '../search/similar.ts';
import { commonAttributes, findDocument, requireDocument } from '../sources/embedded/documents.ts';

/** A problem whose answer the team has already found. */
export interface KnownAnswer {
  kind: 'duplicates' | 'solutions';
  created: string;
  answers: DocumentRef[];
  /** Its own votes are left out, as they were given after the search. */
  incidentId?: string;
  opening(): Promise<SearchRequest>;
}

export const attributesOfAnswer = ({ db, catalogue }: SearchServices, answer: DocumentRef): AttributeValue[] => {
  const stored = findDocument(db, answer);
  return stored ? commonAttributes(catalogue(), stored) : [];
};

interface Link {
  source: string;
  from: string;
  to: string;
  fromCreated: string | null;
  toCreated: string | null;
}

const LINKS = `SELECT one.source, one.id AS "from", link.value AS "to",
    one.content ->> 'created' AS fromCreated, other.content ->> 'created' AS toCreated
  FROM documents AS one JOIN sources ON name = one.source AND deleted IS NULL
  JOIN json_each(one.content, '$.duplicateOf') AS link
  LEFT JOIN documents AS other ON other.source = one.source AND other.id = link.value
  WHERE instr(one.content, '"duplicateOf"')`;

/** The later ticket of each link asks, and any earlier ticket that links lead to from it is an answer. */
export function linkedDuplicates(services: SearchServices): { known: KnownAnswer[]; unusableLinks: number } {
  const links = services.db.all<Link>(LINKS);
  const pairs = links.flatMap(({ source, from, to, fromCreated, toCreated }) => {
    if (!fromCreated || !toCreated || fromCreated === toCreated) return [];
    const [one, other] = [
      { source, id: from, created: fromCreated },
      { source, id: to, created: toCreated },
    ];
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
      opening: () => openingSearchOf(services, requireDocument(services.db, asking).document),
    };
  });
  return { known, unusableLinks: links.length - pairs.length };
}

export const acceptedSolutions = (services: SearchServices): KnownAnswer[] =>
  listIncidents(services.db)
    .map(
      ({ id, reported }): KnownAnswer => ({
        kind: 'solutions',
        created: reported,
        incidentId: id,
        answers: solutionsOf(services.db, id).filter((solution) => findDocument(services.db, solution)),
        async opening() {
          const { suggested, about, category } = await openingSearch(services.db, services.searcher.suggest, id);
          return searchRequestSchema.parse({ ...suggested, about, category, incidentId: id });
        },
      }),
    )
    .filter(({ answers }) => answers.length > 0);
