/** A query in OpenSearch's JSON. Users' text goes into one only as a value, and never into a query string. */
export type Clause = object;

export const EVERYTHING: Clause = { match_all: {} };
export const NOTHING: Clause = { match_none: {} };

export const anyOf = (should: Clause[]): Clause =>
  should.length > 1 ? { bool: { should, minimum_should_match: 1 } } : (should[0] ?? NOTHING);

export const allOf = (filter: Clause[]): Clause =>
  filter.length > 1 ? { bool: { filter } } : (filter[0] ?? EVERYTHING);

export const noneOf = (clauses: Clause[]): Clause => (clauses.length ? { bool: { must_not: clauses } } : EVERYTHING);

export const scoring = (filter: Clause, boost: number): Clause => ({ constant_score: { filter, boost } });

export const between = (field: string | undefined, start: number, end: number): Clause =>
  field
    ? {
        range: {
          [field]: {
            gte: Number.isFinite(start) ? new Date(start).toISOString() : undefined,
            lt: Number.isFinite(end) ? new Date(end).toISOString() : undefined,
            format: 'strict_date_optional_time',
          },
        },
      }
    : NOTHING;

export const counting = (query: Clause): object => ({ size: 0, track_total_hits: true, query });
