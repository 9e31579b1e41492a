import { z } from 'zod';
import { entryOf, memoized, uniqueBy } from './collections.ts';
import { nameKey, sentenceCase } from './wording.ts';

export const attributeValueSchema = z.object({ name: z.string().trim().min(1), value: z.string().trim().min(1) });
export type AttributeValue = z.infer<typeof attributeValueSchema>;

export type Attributes = Record<string, string[]>;

export interface ProposedAttribute extends AttributeValue {
  relevance: 'core' | 'extended';
  /** Says where the incident happened, so the first search requires it instead of preferring it. */
  scope?: boolean;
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
    entryOf(byName, attributeNameKey(name), (): [string, string[]] => [name, []])[1].push(value);
  }
  return Object.fromEntries(byName.values());
}
