import { attributeLabel, attributeNameKey, attributeValueKey } from '#shared/attributes.ts';
import { uniqueBy } from '#shared/collections.ts';
import type { CallOptions, ParsedInputOf } from '#shared/contract.ts';
import { FIRST_STATUS } from '#shared/life-cycle.ts';
import { LIMITS } from '#shared/limits.ts';
import { type SearchRequest, searchRequestSchema } from '#shared/search.ts';
import { type Answer, criteriaFrom, type GivenAnswer, WIZARD_CHOICES, type WizardStep } from '#shared/wizard.ts';
import { activityLog } from '../incidents/activity.ts';
import { addKeptFiles, keepFiles } from '../incidents/attach.ts';
import { createIncident, setIncidentPart } from '../incidents/incident-store.ts';
import { recordSearchPath } from '../incidents/search-paths.ts';
import { markSeen } from '../incidents/solution-store.ts';
import { nextAttribute } from '../search/guidance.ts';
import type { Searcher } from '../search/searcher.ts';
import type { DocumentAccess } from '../sources/document-access.ts';
import { findDocument } from '../sources/embedded/documents.ts';
import type { Workspace } from '../store/workspace.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';

/** Reading this many titles is quicker than answering another question. */
const FEW_ENOUGH = 3;
const OFFERED_DOCUMENTS = 8;
const OFFERED_CATEGORIES = 30;

type Position = ParsedInputOf<'wizard.step'>;

const wordQuestion = (catalogue: Catalogue, name: string): string =>
  catalogue.describe(name)?.question ?? `Which ${attributeLabel(name).toLowerCase()} is it about?`;

/** Words that no help document has would leave nothing to offer, so then the questions start from all of them. */
async function buildFirstSearch(
  searcher: Searcher,
  { customer, text }: Omit<Position, 'answers'>,
): Promise<SearchRequest> {
  const start = searchRequestSchema.parse({
    role: 'end-user',
    customer,
    client: 'wizard',
    about: { title: text, body: '' },
    limit: OFFERED_DOCUMENTS,
  });
  const onlySimilar = text.trim() !== '' && (await searcher.countStored({ ...start, onlySimilar: true })) > 0;
  return { ...start, onlySimilar };
}

const narrowedBy = (answers: Answer[], first: SearchRequest): SearchRequest => ({
  ...first,
  criteria: criteriaFrom(answers),
  category: findCategory(answers),
});

const findCategory = (answers: Answer[]): string | undefined => answers.find(({ name }) => name === 'Category')?.value;

async function listCategories(catalogue: Catalogue, searcher: Searcher, request: SearchRequest): Promise<string[]> {
  const { values: inUse } = await searcher.listValues({
    ...request,
    name: 'Category',
    filter: '',
    offset: 0,
    limit: OFFERED_CATEGORIES,
  });
  const all = [...(catalogue.describe('Category')?.values ?? []), ...inUse];
  return uniqueBy(
    all.map(({ value }) => value),
    attributeValueKey,
  );
}

export async function wizardStep(
  catalogue: Catalogue,
  searcher: Searcher,
  position: Position,
  options: CallOptions,
): Promise<WizardStep> {
  const request = narrowedBy(position.answers, await buildFirstSearch(searcher, position));
  const { total, hits, facets } = await searcher.search(request, { signal: options.signal });
  const asked = new Set(position.answers.map(({ name }) => attributeNameKey(name)));
  const askable = facets.filter(
    ({ name }) => !asked.has(attributeNameKey(name)) && catalogue.describe(name)?.nature !== 'technical',
  );
  const isOver = total <= FEW_ENOUGH || position.answers.length >= LIMITS.wizardAnswers;
  const facet = isOver ? undefined : nextAttribute(catalogue, askable, total, request.criteria);
  return {
    question: facet && {
      name: facet.name,
      wording: wordQuestion(catalogue, facet.name),
      values: facet.values.slice(0, WIZARD_CHOICES),
    },
    total,
    hits,
    categories: await listCategories(catalogue, searcher, request),
  };
}

/** Creates the incident with all that the wizard has learnt or, if cancelled, nothing. */
export async function reportIncident(
  workspace: Workspace,
  catalogue: Catalogue,
  searcher: Searcher,
  documents: DocumentAccess,
  { customer, text, answers, seen, paths, ...fields }: ParsedInputOf<'wizard.report'>,
  options: CallOptions,
): Promise<string> {
  const { db } = workspace;
  const files = paths ? await keepFiles(workspace, paths, options) : [];
  const first = await buildFirstSearch(searcher, { customer, text });
  const steps: { terms: SearchRequest; total: number }[] = [];
  for (let taken = 0; taken <= answers.length; taken++) {
    const terms = narrowedBy(answers.slice(0, taken), first);
    steps.push({ terms, total: await searcher.countStored(terms) });
  }
  const given = answers.map(
    (answer, index): GivenAnswer => ({
      ...answer,
      question: wordQuestion(catalogue, answer.name),
      total: steps[index + 1]?.total ?? 0,
    }),
  );
  const mayRead = documents.mayRead({ role: 'end-user', customer });

  return db.write(() => {
    const incidentId = createIncident(db, {
      ...fields,
      category: fields.category ?? findCategory(answers),
      requester: customer,
      status: FIRST_STATUS.fromWizard,
    });
    activityLog(workspace, incidentId, 'end-user').event('Reported it through the wizard');
    setIncidentPart(db, incidentId, 'answers', given);
    for (const step of steps) recordSearchPath(db, incidentId, { by: 'end-user', ...step });
    for (const { document } of seen.flatMap((reference) => findDocument(db, reference) ?? []).filter(mayRead))
      markSeen(db, incidentId, document);
    addKeptFiles(workspace, incidentId, files, 'end-user');
    return incidentId;
  });
}
