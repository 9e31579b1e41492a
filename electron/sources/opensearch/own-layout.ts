import { createHash } from 'node:crypto';
import { groupBy } from '#shared/collections.ts';
import type { SolutionDocument } from '#shared/documents.ts';
import type { OpenSearchSource } from '#shared/opensearch-sources.ts';
import { isJsonObject, valueAt } from '../../intake/json.ts';
import type { QueryTerm } from '../../vocabulary/query-plan.ts';
import { idTermOf, titleTermOf } from '../../vocabulary/terms.ts';
import { allAttributes } from '../embedded/documents.ts';
import { termFrequencies } from '../embedded/inverter.ts';
import { impactOf } from '../ranking/bm25f.ts';
import type { StoredDocument } from '../repository.ts';
import { searchableText, withExtracted } from '../searchable-text.ts';
import { allOf, anyOf, type Clause } from './clauses.ts';
import { type Cluster, ClusterError } from './cluster.ts';
import type { Layout } from './layout.ts';

const FORMAT = 1;

/**
 * The index holds the studio's own terms, so both kinds of repository read words alike. A term is listed in each of
 * these fields whose least impact it reaches. That gives a score without OpenSearch's own statistics, which differ
 * between shards and come from hidden documents too.
 */
const STEPS = [
  { field: 'terms', least: 0, impact: 0.13 },
  { field: 'terms1', least: 0.22, impact: 0.19 },
  { field: 'terms2', least: 0.42, impact: 0.2 },
  { field: 'terms3', least: 0.62, impact: 0.2 },
];
const USUAL_LENGTHS = { title: 8, body: 150 };

export const OWN_MAPPINGS = {
  _meta: { supportStudio: FORMAT },
  _source: { includes: ['stored', 'digest'] },
  dynamic: 'strict',
  date_detection: false,
  dynamic_templates: [{ values: { path_match: 'values.*', mapping: { type: 'keyword' } } }],
  properties: {
    id: { type: 'keyword' },
    audience: { type: 'keyword', doc_values: false },
    created: { type: 'date' },
    updated: { type: 'date' },
    written: { type: 'date' },
    values: { type: 'object', dynamic: true },
    digest: { type: 'text', index: false },
    stored: { type: 'text', index: false },
    ...Object.fromEntries(STEPS.map(({ field }) => [field, { type: 'keyword', doc_values: false }])),
  },
};

const sha256 = (text: string): string => createHash('sha256').update(text).digest('base64url');

/** An `_id` may have only 512 bytes. */
export const makeEntryId = (id: string): string => sha256(id).slice(0, 24);
export const hashDocument = (document: SolutionDocument): string => sha256(JSON.stringify(document)).slice(0, 24);

/** Dots and stars in a field's name would mean something to OpenSearch. */
const fieldNameOf = (name: string): string =>
  name.replace(/[^A-Za-z\d]/g, (character) => `_${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
const attributeNameOf = (field: string): string =>
  field.replace(/_(\w{4})/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));

export function makeIndexEntry(document: SolutionDocument): object {
  const searchable = searchableText(document);
  const stored = withExtracted(document, searchable);
  const { frequencies, titleLength, bodyLength } = termFrequencies(searchable.title, searchable.text);
  const lists = STEPS.map((step) => ({ ...step, terms: step.least ? [] : [idTermOf(document.id)] }));
  for (const [term, frequency] of frequencies) {
    const impact = term.endsWith(titleTermOf('')) ? 0 : impactOf(frequency, titleLength, bodyLength, USUAL_LENGTHS);
    for (const { least, terms } of lists) if (impact >= least) terms.push(term);
  }
  const values = [...groupBy(allAttributes(stored), ({ name }) => fieldNameOf(name))];
  return {
    id: document.id,
    audience: `${document.type} ${document.status}`,
    created: document.created,
    updated: document.updated,
    written: Date.now(),
    values: Object.fromEntries(values.map(([field, held]) => [field, held.map(({ value }) => value)])),
    digest: hashDocument(document),
    stored: JSON.stringify(stored),
    ...Object.fromEntries(lists.map(({ field, terms }) => [field, terms])),
  };
}

/** The mappings of the index, if the studio made it. */
export async function ownMappings(cluster: Cluster, signal?: AbortSignal): Promise<unknown> {
  const { index } = cluster.source;
  const answer = await cluster.request<object>((client) => client.indices.getMapping({ index }), signal);
  const mappings = valueAt(Object.values(answer)[0], 'mappings');
  const format = valueAt(mappings, '_meta.supportStudio');
  if (format === undefined)
    throw new ClusterError(`The studio did not make the index ${index}. To search it as it is, map its "fields".`);
  if (format !== FORMAT) throw new ClusterError(`The index ${index} was made by a newer Support Studio.`);
  return mappings;
}

function holdingIn(field: string, { phrases, german }: QueryTerm, form = (term: string) => term): Clause {
  const words = [...phrases.filter(({ length }) => length === 1).flat(), ...(german ? [german] : [])];
  return anyOf([
    ...words.map((word) => ({ term: { [field]: form(word) } })),
    ...phrases
      .filter(({ length }) => length > 1)
      .map((phrase) => allOf(phrase.map((term) => ({ term: { [field]: form(term) } })))),
  ]);
}

export const ownLayout = ({ name }: OpenSearchSource): Layout => ({
  dates: { created: 'created', updated: 'updated' },
  writtenAt: 'written',

  async attributeFields(cluster, signal) {
    const fields = valueAt(await ownMappings(cluster, signal), 'properties.values.properties');
    return Object.keys(isJsonObject(fields) ? fields : {}).map((field) => ({
      name: attributeNameOf(field),
      field: `values.${field}`,
    }));
  },

  ofAudiences: (audiences) => ({ terms: { audience: audiences.map(({ type, status }) => `${type} ${status}`) } }),
  withId: (id) => ({ term: { id } }),
  withTypedId: (text) => ({ term: { terms: idTermOf(text) } }),
  holding: (term, field) => holdingIn('terms', term, field && titleTermOf),
  // Each form is a clause, of which a query may have only so many. The German one counts in the lowest step alone.
  stepsOf: (term) =>
    STEPS.map(({ field, least, impact }) => ({
      clause: holdingIn(field, least ? { ...term, german: undefined } : term),
      impact,
    })),

  read({ _source }) {
    const { document, extracted }: StoredDocument = JSON.parse(String(_source.stored));
    return { document: { ...document, source: name }, extracted };
  },
});
