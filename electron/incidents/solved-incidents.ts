import { type AttributeChoice, choicesAmong, collectAttributes } from '#shared/attributes.ts';
import { SOLVED_INCIDENTS, type SolutionDocument } from '#shared/documents.ts';
import { nameIncident } from '#shared/incidents.ts';
import { escapeMarkdown } from '#shared/markdown.ts';
import { CUSTOMER_ATTRIBUTE } from '#shared/roles.ts';
import { findFix, writeSections } from '../formats/sections.ts';
import type { Searcher } from '../search/searcher.ts';
import { deleteDocument, putDocument } from '../sources/embedded/document-writer.ts';
import { findDocument } from '../sources/embedded/documents.ts';
import type { Database } from '../store/database.ts';
import { readProblem } from './incident-search.ts';
import { findIncident, readIncidentPart, type StoredIncident } from './incident-store.ts';
import { withStandIn } from './model-store.ts';
import { listSolutions } from './solution-store.ts';

/** Where the engineer has tied the cause to none, this many of the likeliest findings are kept with the incident. */
const KEPT_FINDINGS = 3;

type ProposeAttributes = Searcher['proposeAttributes'];

/** Until the engineer has chosen, the core attributes are ticked. */
export function listAttributeChoices(
  db: Database,
  proposeAttributes: ProposeAttributes,
  incidentId: string,
  problem = readProblem(db, incidentId),
): AttributeChoice[] {
  const proposed = proposeAttributes(problem);
  const core = proposed.filter(({ relevance, scope }) => relevance === 'core' || scope);
  return choicesAmong(readIncidentPart(db, incidentId, 'attributes') ?? core, proposed);
}

function writeSolvedDocument(
  db: Database,
  proposeAttributes: ProposeAttributes,
  incident: StoredIncident,
): SolutionDocument {
  const { id, requester, description, cause, fix, reported } = incident;
  const problem = readProblem(db, id);
  const tied = (readIncidentPart(db, id, 'evidence') ?? []).map(({ label }) => label);
  const findings = problem.findings.filter(({ verdict }) => verdict !== 'noise');
  const evidence = tied.length ? tied : findings.slice(0, KEPT_FINDINGS).map(({ message }) => message);
  const solutions = listSolutions(db, id).map((solution) => {
    const document = findDocument(db, solution)?.document;
    return [
      `**${escapeMarkdown(solution.title)}** (${escapeMarkdown(solution.id)})`,
      document && !fix.trim() && findFix(document),
    ]
      .filter(Boolean)
      .join('\n\n');
  });
  const kept = listAttributeChoices(db, proposeAttributes, id, problem).filter(({ isKept }) => isKept);
  const customer = requester.trim() ? [{ name: CUSTOMER_ATTRIBUTE, value: requester.trim() }] : [];
  return {
    id,
    title: nameIncident(withStandIn(db, incident)),
    body: writeSections({
      Symptom: escapeMarkdown(description),
      Evidence: evidence.map((label) => `- ${escapeMarkdown(label.replace(/\s+/g, ' '))}`).join('\n'),
      Cause: escapeMarkdown(cause),
    }),
    created: reported,
    attributes: collectAttributes([...kept, ...customer]),
    source: SOLVED_INCIDENTS,
    type: 'incident',
    status: 'internal',
    format: 'markdown',
    resolution: [escapeMarkdown(fix), ...solutions].filter(Boolean).join('\n\n') || undefined,
  };
}

/** Makes a change to an incident. In the same transaction it becomes a document if it is solved, and stops being one if not. */
export type ChangeIncident = <Result>(incidentId: string, change: () => Result) => Result;

export function bindChangeIncident(db: Database, proposeAttributes: ProposeAttributes): ChangeIncident {
  return (incidentId, change) =>
    db.write(() => {
      const result = change();
      const incident = findIncident(db, incidentId);
      if (incident?.status === 'solved') putDocument(db, writeSolvedDocument(db, proposeAttributes, incident));
      else deleteDocument(db, SOLVED_INCIDENTS, incidentId);
      return result;
    });
}
