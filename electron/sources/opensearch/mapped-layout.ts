import { collectAttributes } from '#shared/attributes.ts';
import type { FieldMapping, OpenSearchSource } from '#shared/opensearch-sources.ts';
import { isoTime } from '../../intake/dates.ts';
import { isJsonObject, scalarText } from '../../intake/json.ts';
import type { QueryTerm } from '../../vocabulary/query-plan.ts';
import { withExtracted } from '../searchable-text.ts';
import { anyOf, type Clause, EVERYTHING, NOTHING } from './clauses.ts';
import { type Cluster, ClusterError } from './cluster.ts';
import type { Layout } from './layout.ts';

const LONGEST_ID = 200;

/** A field may hold a list, lie within lists of objects, or be a part such as `tags.keyword` that is not in the source. */
function textsIn(value: unknown, path: string): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => textsIn(item, path));
  if (!isJsonObject(value)) return [scalarText(value) ?? []].flat();
  return Object.keys(value)
    .filter((key) => path === key || path.startsWith(`${key}.`))
    .flatMap((key) => textsIn(value[key], path.slice(key.length + 1)));
}

/** A field that is missing or of another type would find and count nothing, without a word. */
async function checkFields(cluster: Cluster, mapping: FieldMapping, signal?: AbortSignal): Promise<void> {
  const { index } = cluster.source;
  const { id, title, body, resolution, created, updated, attributes } = mapping;
  const wanted = [
    { fields: [title, body, resolution], needs: 'text', is: /text/ },
    { fields: [created, updated], needs: 'date', is: /^date/ },
    { fields: [id, ...Object.values(attributes)], needs: 'keyword', is: /keyword/ },
  ].flatMap(({ fields, ...type }) => fields.flatMap((field) => (field ? [{ field, ...type }] : [])));
  const answer = await cluster.request<{ fields: Record<string, object> }>(
    (client) => client.fieldCaps({ index, fields: wanted.map(({ field }) => field) }),
    signal,
  );
  for (const { field, needs, is } of wanted) {
    const types = Object.keys(answer.fields[field] ?? {});
    if (types.length === 0) throw new ClusterError(`The index ${index} has no field "${field}".`);
    if (!types.every((type) => is.test(type)))
      throw new ClusterError(`The field "${field}" of ${index} is of the type ${types.join(' and ')}, not ${needs}.`);
  }
}

/** An index that the studio did not make. Its own analysers read the words. */
export function mappedLayout({ name: source, type, status }: OpenSearchSource, mapping: FieldMapping): Layout {
  const { title, body, resolution, created, updated } = mapping;
  const withId = (id: string): Clause => (mapping.id ? { term: { [mapping.id]: id } } : { ids: { values: [id] } });

  function holding({ word, names = [] }: QueryTerm, field?: 'title'): Clause {
    const fields = field ? [title] : [title, body, resolution].filter(Boolean);
    const forms = new Set([...(word ? [word] : []), ...names]);
    return anyOf([...forms].map((query) => ({ multi_match: { query, fields, operator: 'and' } })));
  }

  return {
    dates: { created, updated },
    // Whatever the format of the source's dates, the index gives them back in one.
    extraFields: [created, updated].flatMap((field) => (field ? [{ field, format: 'strict_date_optional_time' }] : [])),

    async attributeFields(cluster, signal) {
      await checkFields(cluster, mapping, signal);
      return Object.entries(mapping.attributes).map(([name, field]) => ({ name, field }));
    },

    ofAudiences: (audiences) =>
      audiences.some((audience) => audience.type === type && audience.status === status) ? EVERYTHING : NOTHING,
    withId,
    withTypedId: (text) => (text.trim().length > LONGEST_ID ? NOTHING : withId(text.trim())),
    holding,
    stepsOf: (term) => [
      { clause: holding(term), impact: 0.35 },
      { clause: holding(term, 'title'), impact: 0.3 },
    ],

    read({ _id, _source, fields }) {
      const text = (path: string | undefined) => (path ? textsIn(_source, path).join('\n\n') : '');
      const date = (path: string | undefined) => {
        const written = path && fields?.[path]?.[0];
        return written ? isoTime(Date.parse(written)) : undefined;
      };
      const attributes = Object.entries(mapping.attributes).flatMap(([name, field]) =>
        textsIn(_source, field).map((value) => ({ name, value })),
      );
      return withExtracted({
        id: text(mapping.id) || _id,
        title: text(title),
        body: text(body),
        created: date(created),
        updated: date(updated),
        attributes: collectAttributes(attributes),
        source,
        type,
        status,
        format: mapping.format,
        resolution: text(resolution) || undefined,
        url: text(mapping.url) || undefined,
      });
    },
  };
}
