import { attributeKey, type ProposedAttribute } from '#shared/attributes.ts';
import type { Finding, IncidentModel } from '#shared/incident-model.ts';
import { findLikeliestCause, readHeadline } from '#shared/projections/problems.ts';
import type { Viewer } from '#shared/roles.ts';
import type { OpeningSearch } from '#shared/search.ts';
import { buildModel } from '../context/model/build-model.ts';
import { definitionsOf } from '../definitions/definition-store.ts';
import type { Searcher } from '../search/searcher.ts';
import { makeSearchSubject, type Problem } from '../search/suggestion.ts';
import type { Database } from '../store/database.ts';
import { listReadings } from './attachment-store.ts';
import { readIncidentPart, requireIncident } from './incident-store.ts';
import { asKeyUser } from './incident-views.ts';
import { readModelPart, refreshModel } from './model-store.ts';

function describeProblem(
  db: Database,
  incidentId: string,
  model: Pick<IncidentModel, 'attributes' | 'findings'>,
): Problem {
  const incident = requireIncident(db, incidentId);
  const answers = (readIncidentPart(db, incidentId, 'answers') ?? []).filter(({ name }) => name !== 'Category');
  const told = [{ name: 'Category', value: incident.category.trim() }, ...answers].flatMap(
    ({ name, value }): ProposedAttribute[] => (value ? [{ name, value, relevance: 'core' }] : []),
  );
  // Where the attachments say the same as the customer, theirs comes first, as it may also be a scope.
  return { ...incident, findings: model.findings, attributes: [...model.attributes, ...told] };
}

export function readProblem(db: Database, incidentId: string): Problem {
  refreshModel(db, incidentId);
  return describeProblem(db, incidentId, {
    attributes: readModelPart(db, incidentId, 'attributes'),
    findings: readModelPart(db, incidentId, 'findings'),
  });
}

/** The likeliest cause with what followed from it or, where nothing stands out, all findings but noise. */
function listTellingFindings(findings: Finding[]): Finding[] {
  const cause = findLikeliestCause(findings);
  if (!cause) return findings.filter(({ verdict }) => verdict !== 'noise');
  return findings.filter(({ problemId, part }) => problemId === cause.problemId && part !== 'preceded');
}

/** Leaves out the other findings. Their values are still offered, but not preferred. */
function focusOnCause(problem: Problem): Problem {
  const findings = listTellingFindings(problem.findings);
  const collectKeys = (some: Finding[]) => new Set(some.flatMap(({ attributes }) => attributes.map(attributeKey)));
  const ofAny = collectKeys(problem.findings);
  const ofTelling = collectKeys(findings);
  const attributes = problem.attributes.map((attribute): ProposedAttribute => {
    const key = attributeKey(attribute);
    const isOfOthers = !attribute.scope && ofAny.has(key) && !ofTelling.has(key);
    return isOfOthers ? { ...attribute, relevance: 'extended' } : attribute;
  });
  return { ...problem, findings, attributes };
}

async function suggestFromCause(
  suggest: Searcher['suggest'],
  problem: Problem,
  viewer?: Viewer,
): Promise<Omit<OpeningSearch, 'saved'>> {
  const focused = focusOnCause(problem);
  const { terms, ...suggestion } = await suggest(focused, viewer);
  const cause = findLikeliestCause(problem.findings);
  // The headline joins the subject, where words count most.
  const subject = cause ? `${problem.subject} ${readHeadline(cause)}` : problem.subject;
  return { ...suggestion, about: makeSearchSubject({ ...focused, subject }), suggested: terms };
}

export async function openingSearch(
  db: Database,
  suggest: Searcher['suggest'],
  incidentId: string,
): Promise<OpeningSearch> {
  const suggestion = await suggestFromCause(suggest, readProblem(db, incidentId));
  return { ...suggestion, saved: readIncidentPart(db, incidentId, 'search') };
}

/** Made from the customer's own words and attachments alone, without the engineers' verdicts. */
export async function suggestKeyUsersSearch(
  db: Database,
  suggest: Searcher['suggest'],
  incidentId: string,
): Promise<OpeningSearch> {
  const { subject, description, reported, timeZone, requester } = requireIncident(db, incidentId);
  const model = buildModel(listReadings(db, incidentId, { withInternal: false }), {
    subject,
    description,
    reported,
    timeZone,
    metadata: definitionsOf(db, 'metadata'),
  });
  const suggestion = await suggestFromCause(suggest, describeProblem(db, incidentId, model), asKeyUser(requester));
  return { ...suggestion, saved: null };
}
