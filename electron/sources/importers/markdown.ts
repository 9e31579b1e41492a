import { parse as parseYaml } from 'yaml';
import { type AttributeValue, collectAttributes } from '#shared/attributes.ts';
import { describeError, StudioError } from '#shared/errors.ts';
import { nameKey } from '#shared/wording.ts';
import { parseDate } from '../../intake/dates.ts';
import { isJsonObject, type JsonObject, scalarText } from '../../intake/json.ts';
import { type DraftDocument, type ImportContext, type Importer, readOrSkip } from './importer.ts';
import { titleFromName } from './pages.ts';

const FRONT_MATTER = /^\s*---[ \t]*\n([\s\S]*?\n)??(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const ATTRIBUTE_KEYS: Record<string, string> = {
  tags: 'Label',
  labels: 'Label',
  category: 'Category',
  categories: 'Category',
  component: 'Component',
  product: 'Product',
  version: 'Version',
};

function splitFrontMatter(text: string): { meta: JsonObject; body: string; warning?: string } {
  const [block, yaml = ''] = FRONT_MATTER.exec(text) ?? [];
  if (!block) return { meta: {}, body: text };
  try {
    // Read as text throughout, or version 1.10 would become 1.1.
    const meta: unknown = parseYaml(yaml, { schema: 'failsafe', logLevel: 'error' }) ?? {};
    return isJsonObject(meta) ? { meta, body: text.slice(block.length) } : { meta: {}, body: text };
  } catch (error) {
    return {
      meta: {},
      body: text,
      warning: `The front matter was kept as text: ${describeError(error).split('\n')[0]}`,
    };
  }
}

const readValues = (name: string, written: unknown): AttributeValue[] =>
  [written].flat().flatMap((item) => {
    const value = scalarText(item)?.trim();
    return value ? [{ name, value }] : [];
  });

function readDocument(meta: JsonObject, text: string, { relativeName, dateOrder }: ImportContext): DraftDocument {
  const fields = new Map(Object.entries(meta).map(([key, value]) => [nameKey(key), value]));
  const take = (...keys: string[]) => {
    const key = keys.find((candidate) => fields.has(candidate)) ?? '';
    const value = fields.get(key);
    fields.delete(key);
    return value;
  };
  const date = (...keys: string[]) => {
    const written = scalarText(take(...keys));
    return written && parseDate(written, dateOrder);
  };
  const path = relativeName.replace(/\.\w+$/, '');
  const [headingLine, atx, setext] = /^\s*(?:# +(.+?)[ #]*|(.+)\n=+[ \t]*)(?:\n|$)/.exec(text) ?? [];
  const heading = (atx ?? setext)?.trim();
  const title = scalarText(take('title'))?.trim() ?? heading;
  if (!title && !text.trim()) throw new StudioError('bad-input', 'The file has neither a title nor any text.');

  const declared = take('attributes');
  const attributes = [
    ...Object.entries(isJsonObject(declared) ? declared : {}).flatMap(([name, value]) => readValues(name, value)),
    ...Object.entries(ATTRIBUTE_KEYS).flatMap(([key, name]) => readValues(name, take(key))),
  ];
  return {
    id: scalarText(take('id')) ?? path,
    title: title ?? titleFromName(relativeName),
    body: (headingLine && heading === title ? text.slice(headingLine.length) : text).trim(),
    format: 'markdown',
    created: date('date', 'created'),
    updated: date('updated', 'lastmod'),
    attributes: collectAttributes(attributes),
    extra: fields.size
      ? Object.fromEntries(Object.entries(meta).filter(([key]) => fields.has(nameKey(key))))
      : undefined,
  };
}

/** One document a file. */
export const markdownImporter: Importer = {
  label: 'Markdown',
  defaultType: 'article',
  isFilePerDocument: true,
  detects: ({ name }) => /\.(md|markdown|mdx)$/i.test(name),

  async *read(file, context) {
    const { meta, body, warning } = splitFrontMatter(await file.text());
    if (warning) yield { warning };
    yield readOrSkip(undefined, () => readDocument(meta, body, context));
  },
};
