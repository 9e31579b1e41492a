import * as z from 'zod';
import { collectAttributes } from '#shared/attributes.ts';
import { describeIssues } from '#shared/contract.ts';
import { type DateOrder, solutionDocumentSchema } from '#shared/documents.ts';
import { describeError, StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatCount } from '#shared/wording.ts';
import { parseJson } from '../../intake/data-document.ts';
import { DateOrderEvidence, parseDate } from '../../intake/dates.ts';
import { isJsonObject, type JsonObject, parseJsonObject } from '../../intake/json.ts';
import { lineBatches, type TextFile } from '../../intake/text-file.ts';
import { type DraftDocument, type Importer, readOrSkip } from './importer.ts';
import { readRecords } from './json-records.ts';

const scalar = z.union([z.string(), z.number(), z.boolean()]).transform((value) => String(value));
const optional = <Type extends z.ZodType>(type: Type) => type.nullish().transform((value) => value ?? undefined);

const lineSchema = z.object({
  id: z
    .union([z.string().trim().min(1), z.int()], 'must be text or a whole number of up to 15 digits')
    .transform(String),
  title: optional(scalar),
  body: optional(scalar),
  created: optional(scalar),
  updated: optional(scalar),
  attributes: optional(z.record(z.string(), z.union([scalar, z.array(scalar.nullable())]).nullable())),
});

/** Other programs use these names too. A value of another shape is kept under `extra` instead. */
const OWN_FIELDS = solutionDocumentSchema
  .omit({ id: true, title: true, body: true, created: true, updated: true, attributes: true })
  .required().shape;

const normalKey = (key: string): string => (Object.hasOwn(OWN_FIELDS, key) ? key : key.trim().toLowerCase());

function parseFields(line: string): JsonObject {
  if (line.length >= LIMITS.documentChars) {
    throw new StudioError('limit', `The line is longer than ${formatCount(LIMITS.documentChars)} characters.`);
  }
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch (error) {
    throw new StudioError('bad-input', `The line is not valid JSON: ${describeError(error)}.`);
  }
  if (!isJsonObject(value)) throw new StudioError('bad-input', 'The line is not a JSON object.');
  return value;
}

function readDocument(fields: JsonObject, dateOrder: DateOrder | undefined): DraftDocument {
  const basic: JsonObject = {};
  const own: JsonObject = {};
  const extra: [string, unknown][] = [];
  for (const [written, value] of Object.entries(fields)) {
    const key = normalKey(written);
    if (Object.hasOwn(lineSchema.shape, key)) basic[key] = value;
    else if (Object.hasOwn(OWN_FIELDS, key) && OWN_FIELDS[key as keyof typeof OWN_FIELDS].safeParse(value).success)
      own[key] = value;
    else extra.push([written, value]);
  }
  const parsed = lineSchema.safeParse(basic);
  if (!parsed.success) throw new StudioError('bad-input', `${describeIssues(parsed.error)}.`);
  const { id, title = '', body = '', created, updated, attributes = {} } = parsed.data;
  if (!('title' in basic || 'body' in basic)) throw new StudioError('bad-input', 'It has neither a title nor a body.');

  const values = Object.entries(attributes).flatMap(([name, all]) =>
    [all].flat().map((value) => ({ name: name.trim(), value: value?.trim() ?? '' })),
  );
  const date = (text: string | undefined) => (text?.trim() ? parseDate(text, dateOrder) : undefined);
  const known = own as Partial<DraftDocument>;
  return {
    ...known,
    id,
    title,
    body,
    created: date(created),
    updated: date(updated),
    attributes: collectAttributes(values.filter(({ name, value }) => name && value)),
    extra: extra.length ? { ...known.extra, ...Object.fromEntries(extra) } : known.extra,
  };
}

async function* numberedLines(file: TextFile): AsyncIterable<[number: number, text: string]> {
  let number = 0;
  for await (const lines of lineBatches(file, LIMITS.documentChars)) {
    for (const line of lines) if (++number && line.trim()) yield [number, line];
  }
}

async function detectDateOrder(file: TextFile): Promise<DateOrder | undefined> {
  const evidence = new DateOrderEvidence();
  for await (const [number, line] of numberedLines(file)) {
    for (const [, date = ''] of line.matchAll(/(?<!\\)"(?:created|updated)"\s*:\s*"([^"]+)"/gi))
      evidence.observe(date, `Line ${number}`);
  }
  return evidence.conclude();
}

const isArray = (head: string): boolean => /^\s*\[\s*\{/.test(head);

/** The studio's own form. */
export const jsonLinesImporter: Importer = {
  label: 'JSON Lines',
  defaultType: 'incident',

  detects({ head, bytes }) {
    const lines = head.split('\n', 20).filter((line) => line.trim());
    // Other programs' records have an id and a title too.
    const isDocument = (keys: string[]) =>
      keys.includes('id') && (keys.includes('title') || keys.includes('body')) && !keys.includes('html_url');
    if (isArray(head))
      return (
        isDocument(Object.keys(parseJson(head).values.flat()[0] ?? {}).map(normalKey)) && !/"number"\s*:/.test(head)
      );
    if (lines.some((line) => isDocument(Object.keys(parseJsonObject(line) ?? {}).map(normalKey)))) return true;
    // The first line may be longer than the head.
    return (
      lines.length === 1 &&
      bytes > head.length &&
      /^\s*\{\s*"id"[^{}]*"title"/i.test(head) &&
      !head.includes('"html_url"')
    );
  },

  async *read(file, context) {
    const dateOrder = context.dateOrder ?? (await detectDateOrder(file));
    if (isArray(file.head))
      return yield* readRecords([], () => (fields) => readDocument(fields, dateOrder))(file, context);
    for await (const [number, line] of numberedLines(file))
      yield readOrSkip(number, () => readDocument(parseFields(line), dateOrder));
  },
};
