// How log stores wrap the records in their answers.
import { isJsonObject, type JsonObject, objectsAt, valueAt } from '../../../../intake/json.ts';
import { readFields } from '../structured-record.ts';

/** A record as it stands in the document, which has its line, and its fields in the usual shape. */
export type Unwrapped = [written: object, fields: JsonObject];

/** Where CloudWatch, Elasticsearch, Splunk, Google Cloud, Azure and others list the records of an answer. */
const LISTS = ['events', 'logEvents', 'hits.hits', 'results', 'entries', 'records', 'logs', 'data', 'value'];

function listArrays(holder: unknown, path: string): unknown[][] {
  const list = valueAt(holder, path);
  return Array.isArray(list) ? list.filter(Array.isArray) : [];
}

/** CloudWatch Logs Insights parses a message that is JSON, and Elasticsearch's `fields` has each value in a list. */
function flatten(record: JsonObject): JsonObject {
  const message = record['@message'];
  if (isJsonObject(message)) return { ...record, ...message };
  if (!('_index' in record) || !isJsonObject(record.fields)) return record;
  const values = Object.entries(record.fields).map(([name, list]) => [name, [list].flat()[0]]);
  return { ...record, fields: Object.fromEntries(values) };
}

/** The AWS command line gives each result of Logs Insights as pairs of a field and a value. */
const listInsightsResults = (answer: JsonObject): Unwrapped[] =>
  listArrays(answer, 'results').map((pairs) => [
    pairs,
    Object.fromEntries(pairs.filter(isJsonObject).map(({ field, value }) => [field, value])),
  ]);

/** Loki gives the labels once for each stream, and then pairs of a time and a line. */
const listLokiEntries = (answer: JsonObject): Unwrapped[] =>
  objectsAt(answer, 'data.result').flatMap((result) => {
    const { stream } = result;
    if (!isJsonObject(stream)) return [];
    return listArrays(result, 'values').map(
      (entry): Unwrapped => [entry, { ...stream, time: entry[0], line: entry[1] }],
    );
  });

/** The records of an answer. Any other object is one record. */
export function listAnswerRecords(answer: JsonObject): Unwrapped[] {
  const paired = [...listInsightsResults(answer), ...listLokiEntries(answer)];
  if (paired.length > 0) return paired;
  const listed = LISTS.map((path) => objectsAt(answer, path)).find(
    ([first]) => first && readFields(flatten(first))?.time,
  );
  return (listed ?? [answer]).map((record) => [record, flatten(record)]);
}
