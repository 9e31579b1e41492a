import * as z from 'zod';

const text = z.string().trim().min(1);
const texts = z.array(text).default([]);

const valueSchema = z.strictObject({
  value: text,
  /** Tells apart two values that share an identifier. */
  namespace: text.optional(),
  /** Other identifiers and codes for the same value. */
  ids: texts,
  /** Codes that mean this value only in the named source. */
  sources: z.record(text, z.array(text)).default({}),
  /** Names, translations and business terms, by which free text finds it. */
  terms: texts,
  /** Values of other attributes that follow from this one. */
  derives: z.record(text, text).default({}),
});

const attributeSchema = z.strictObject({
  name: text,
  /** What sources call the attribute. */
  aliases: texts,
  type: z.enum(['text', 'version', 'date']).optional(),
  relevance: z.enum(['core', 'extended']).optional(),
  /** `organisational` attributes are never proposed for narrowing, and end users are not asked about `technical` ones. */
  nature: z.enum(['software', 'technical', 'organisational']).optional(),
  /** How the incident wizard asks for it. */
  question: text.optional(),
  categories: z.record(text, z.enum(['mandatory', 'optional', 'not-relevant'])).default({}),
  values: z.array(valueSchema).default([]),
});
export type CatalogueAttribute = z.infer<typeof attributeSchema>;

export const catalogueSchema = z.strictObject({
  kind: z.literal('catalogue'),
  name: text,
  attributes: z.array(attributeSchema).default([]),
  /** Each list holds the spellings, abbreviations and translations of one thing. */
  synonyms: z.array(z.array(text).min(2)).default([]),
});
export type CatalogueDefinition = z.infer<typeof catalogueSchema>;
