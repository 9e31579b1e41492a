import { attributeKey, type ProposedAttribute } from '#shared/attributes.ts';
import { once, uniqueBy } from '#shared/collections.ts';
import type { Finding } from '#shared/incident-model.ts';
import { LIMITS } from '#shared/limits.ts';
import type { Viewer } from '#shared/roles.ts';
import {
  type Criterion,
  type CriterionMode,
  type SearchSubject,
  type SearchTerms,
  searchRequestSchema,
} from '#shared/search.ts';
import { extractAttributes } from '../context/extraction/text-attributes.ts';
import { searchableText } from '../sources/searchable-text.ts';
import { openTo, type Sources } from '../sources/sources.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';
import type { Middleware } from './middleware.ts';
import type { ValueHelp } from './value-help.ts';

const FINDINGS_IN_SEARCH = 5;
const MOST_CRITERIA = LIMITS.criteriaPerSearch / 2;

export interface Problem {
  /** Set if the problem is a stored incident. */
  id?: string;
  subject: string;
  description: string;
  category?: string;
  reported?: string;
  attributes: ProposedAttribute[];
  /** Likeliest cause first. */
  findings: Finding[];
}

export interface Suggestion {
  about: SearchSubject;
  category?: string;
  terms: SearchTerms;
}

export function makeSearchSubject({
  subject,
  description,
  reported,
  findings,
}: Omit<Problem, 'attributes'>): SearchSubject {
  const messages = findings.slice(0, FINDINGS_IN_SEARCH).map(({ message }) => message);
  const { title, text } = searchableText({ title: subject.trim() || (messages[0] ?? ''), body: description });
  return { title, body: [...messages, text].join('\n'), created: reported };
}

const findCategory = ({ category, attributes }: Problem): string | undefined =>
  category?.trim() || attributes.find(({ name }) => name === 'Category')?.value;

/** The incident's attributes in the common vocabulary, with the relevance that the catalogue gives them for its category. */
export function proposeAttributes(
  catalogue: Catalogue,
  sources: Sources,
  problem: Problem,
  viewer?: Viewer,
): ProposedAttribute[] {
  const category = findCategory(problem);
  const inWords = extractAttributes(
    `${problem.subject}\n${searchableText({ title: '', body: problem.description }).text}`,
  );
  const isCore = ({ relevance }: ProposedAttribute) => relevance === 'core';
  const all = [
    ...problem.attributes.filter(isCore),
    ...inWords.map((value): ProposedAttribute => ({ ...value, relevance: 'core' })),
    ...problem.attributes,
  ];
  const isForCustomer = viewer !== undefined && viewer.role !== 'engineer';
  const visible = once(() => new Set(viewer && sources.embedded.values(openTo(sources, viewer)).map(attributeKey)));
  /** A customer is not told a value that only the documents of others have. */
  function translate(proposal: ProposedAttribute): ProposedAttribute {
    const common = catalogue.translate(proposal);
    const isHidden = isForCustomer && common.value !== proposal.value && !visible().has(attributeKey(common));
    return isHidden ? proposal : common;
  }
  return uniqueBy(all.map(translate), attributeKey)
    .filter(({ name }) => catalogue.usageOf(name, category) !== 'not-relevant')
    .map((proposal) => ({
      ...proposal,
      relevance: catalogue.describe(proposal.name)?.relevance ?? proposal.relevance,
      scope: proposal.scope || catalogue.usageOf(proposal.name, category) === 'mandatory',
    }))
    .slice(0, MOST_CRITERIA);
}

/** Chooses the narrowest search for the problem and its proposed attributes that has any hits. */
export async function suggestSearch(
  middleware: Middleware,
  valueHelp: ValueHelp,
  problem: Problem,
  proposed: ProposedAttribute[],
  viewer: Viewer,
): Promise<Suggestion> {
  const about = makeSearchSubject(problem);
  const category = findCategory(problem);
  const termsWith = (scopeMode: CriterionMode, extendedMode: CriterionMode, onlySimilar: boolean): SearchTerms => ({
    text: '',
    criteria: proposed.map(
      ({ name, value, relevance, scope }): Criterion => ({
        name,
        value,
        mode: scope ? scopeMode : relevance === 'core' ? 'preferred' : extendedMode,
      }),
    ),
    onlySimilar,
  });

  const byWords = termsWith('preferred', 'off', true);
  // Each is tried in turn, so that the list is empty only if nothing shares a word or a value with the incident.
  const byOneValue = proposed.slice(0, 10).map((_, chosen) => {
    const { criteria } = termsWith('preferred', 'preferred', false);
    return {
      ...byWords,
      onlySimilar: false,
      criteria: criteria.map(
        (criterion, index): Criterion => (index === chosen ? { ...criterion, mode: 'required' } : criterion),
      ),
    };
  });
  const candidates = [
    ...(proposed.some(({ scope }) => scope) ? [termsWith('required', 'off', false)] : []),
    byWords,
    ...byOneValue,
  ];
  for (const terms of candidates) {
    const hasHits =
      terms === byWords
        ? await valueHelp.knowsAnyWord({ ...viewer, category, client: 'incident' }, about)
        : await middleware.countStored(
            searchRequestSchema.parse({ ...terms, ...viewer, category, incidentId: problem.id }),
          );
    if (hasHits) return { about, category, terms };
  }
  return { about, category, terms: byWords };
}
