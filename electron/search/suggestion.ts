import { attributeKey, type ProposedAttribute } from '#shared/attributes.ts';
import { uniqueBy } from '#shared/collections.ts';
import type { Finding } from '#shared/incident-model.ts';
import { LIMITS } from '#shared/limits.ts';
import { type Criterion, type SearchSubject, type SearchTerms, searchRequestSchema } from '#shared/search.ts';
import { extractAttributes } from '../context/extraction/text-attributes.ts';
import { searchableText } from '../repositories/searchable-text.ts';
import { type Middleware, search } from './middleware.ts';

const FINDINGS_IN_SEARCH = 5;
const MOST_CRITERIA = LIMITS.criteriaPerSearch / 2;

export interface Problem {
  subject: string;
  description: string;
  reported?: string;
  attributes: ProposedAttribute[];
  /** Likeliest cause first. */
  findings: Finding[];
}

function subjectOf({ subject, description, reported, findings }: Problem): SearchSubject {
  const messages = findings.slice(0, FINDINGS_IN_SEARCH).map(({ message }) => message);
  const { title, text } = searchableText({ title: subject.trim() || (messages[0] ?? ''), body: description });
  return { title, body: [...messages, text].join('\n'), created: reported };
}

/** The search that opening an incident runs. `similar` on the command line measures this same function. */
export async function suggestSearch(
  middleware: Middleware,
  problem: Problem,
): Promise<{ about: SearchSubject; terms: SearchTerms }> {
  const about = subjectOf(problem);
  const inWords = extractAttributes(
    `${problem.subject}\n${searchableText({ title: '', body: problem.description }).text}`,
  );
  const isCore = ({ relevance }: ProposedAttribute) => relevance === 'core';
  const proposed = uniqueBy<ProposedAttribute>(
    [
      ...problem.attributes.filter(isCore),
      ...inWords.map((value) => ({ ...value, relevance: 'core' as const })),
      ...problem.attributes,
    ],
    attributeKey,
  ).slice(0, MOST_CRITERIA);

  const criteriaWith = (scopeMode: Criterion['mode']) =>
    proposed.map(
      ({ name, value, relevance, scope }): Criterion => ({
        name,
        value,
        mode: scope ? scopeMode : relevance === 'core' ? 'preferred' : 'off',
      }),
    );
  if (proposed.some(({ scope }) => scope)) {
    const scoped = { text: '', criteria: criteriaWith('required'), onlySimilar: false };
    const { total } = await search(middleware, searchRequestSchema.parse({ ...scoped, limit: 0 }));
    if (total > 0) return { about, terms: scoped };
  }
  return { about, terms: { text: '', criteria: criteriaWith('preferred'), onlySimilar: true } };
}
