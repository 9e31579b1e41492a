import * as z from 'zod';
import { getOrCreate, memoized, uniqueBy } from './collections.ts';
import { LIMITS } from './limits.ts';
import { nameKey, sentenceCase } from './wording.ts';

export const attributeValueSchema = z.object({ name: z.string().trim().min(1), value: z.string().trim().min(1) });
export type AttributeValue = z.infer<typeof attributeValueSchema>;

export const chosenAttributesSchema = z.array(attributeValueSchema).max(LIMITS.criteriaPerSearch);

/** A value that is offered, and whether it is ticked. */
export interface AttributeChoice extends AttributeValue {
  isKept: boolean;
}

export type Attributes = Record<string, string[]>;

export interface ProposedAttribute extends AttributeValue {
  relevance: 'core' | 'extended';
  /** Says where the incident happened, so the first search requires it instead of preferring it. */
  scope?: boolean;
  /** It was read from a screenshot, and may have a wrong letter. */
  isFromPicture?: boolean;
}

/** Names and values match whatever their case: `work center` is `WorkCenter`. */
export const attributeNameKey = memoized(1_000, (name) => nameKey(name) || name);
export const attributeValueKey = (value: string): string => value.toLowerCase();
export const attributeKey = ({ name, value }: AttributeValue): string =>
  `${attributeNameKey(name)}=${attributeValueKey(value)}`;

export const attributeLabel = (name: string): string => (name.includes(' ') ? name : sentenceCase(name));

export const listAttributes = (attributes: Attributes): AttributeValue[] =>
  Object.entries(attributes).flatMap(([name, values]) => values.map((value) => ({ name, value })));

export function collectAttributes(values: Iterable<AttributeValue>): Attributes {
  const byName = new Map<string, [string, string[]]>();
  for (const { name, value } of uniqueBy(values, attributeKey)) {
    getOrCreate(byName, attributeNameKey(name), (): [string, string[]] => [name, []])[1].push(value);
  }
  return Object.fromEntries(byName.values());
}

/** The values of `kept` come first and are ticked. The other values of `offered` follow. */
export const choicesAmong = (kept: AttributeValue[], offered: AttributeValue[]): AttributeChoice[] =>
  uniqueBy(
    [
      ...kept.map(({ name, value }) => ({ name, value, isKept: true })),
      ...offered.map(({ name, value }) => ({ name, value, isKept: false })),
    ],
    attributeKey,
  );

export const withoutAttributes = (values: AttributeValue[], unwanted: AttributeValue[]): AttributeValue[] =>
  values.filter((value) => !unwanted.some((other) => attributeKey(other) === attributeKey(value)));
