import * as z from 'zod';
import { attributeValueSchema } from './attributes.ts';
import { LIMITS } from './limits.ts';
import type { Criterion, Facet, Hit } from './search.ts';

/** How many values a question offers. */
export const WIZARD_CHOICES = 6;

const { name, value } = attributeValueSchema.shape;

/** With neither a value nor any that are ruled out, it is "I don't know". */
const answerSchema = z.object({
  name,
  value: value.optional(),
  noneOf: z.array(value).max(WIZARD_CHOICES).default([]),
});
export const answersSchema = z.array(answerSchema).max(LIMITS.wizardAnswers).default([]);
export type Answer = z.infer<typeof answerSchema>;

export const givenAnswerSchema = answerSchema.extend({
  question: z.string(),
  /** The help documents that were left after it. */
  total: z.int().min(0),
});
export type GivenAnswer = z.infer<typeof givenAnswerSchema>;

export interface WizardStep {
  /** Absent once no question would narrow the help any further. */
  question?: Facet & { wording: string };
  total: number;
  hits: Hit[];
  /** To choose from when reporting. */
  categories: string[];
}

export const criteriaFrom = (answers: Answer[]): Criterion[] =>
  answers.flatMap(({ name, value, noneOf }): Criterion[] =>
    value ? [{ name, value, mode: 'required' }] : noneOf.map((other) => ({ name, value: other, mode: 'excluded' })),
  );

export const describeAnswer = ({ value, noneOf }: Answer): string =>
  value ?? (noneOf.length ? `None of: ${noneOf.join(', ')}` : 'I don’t know');
