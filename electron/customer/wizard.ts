import { attributeLabel, attributeNameKey, attributeValueKey } from '#shared/attributes.ts';
import { uniqueBy } from '#shared/collections.ts';
import type { CallOptions, ParsedInputOf } from '#shared/contract.ts';
import { FIRST_STATUS } from '#shared/life-cycle.ts';
import { LIMITS } from '#shared/limits.ts';
import { type SearchRequest, searchRequestSchema } from '#shared/search.ts';
import { type Answer, criteriaFrom, type GivenAnswer, WIZARD_CHOICES, type WizardStep } from '#shared/wizard.ts';
import type { SearchServices } from '../app/search-services.ts';
import { activityLog } from '../incidents/activity.ts';
import { addKeptFiles, keepFiles } from '../incidents/attach.ts';
import { createIncident, setPart } from '../incidents/incident-store.ts';
import { recordSearchPath } from '../incidents/search-paths.ts';
import { markSeen } from '../incidents/solution-store.ts';
import { nextAttribute } from '../search/guidance.ts';
import { countStored, search } from '../search/middleware.ts';
import { listValues } from '../search/value-help.ts';
import { findDocument } from '../sources/embedded/documents.ts';
import type { Workspace } from '../store/workspace.ts';

/** Reading this many titles is quicker than answering another question. */
const FEW_ENOUGH = 3;
const OFFERED_DOCUMENTS = 8;
const OFFERED_CATEGORIES = 30;

type Position = ParsedInputOf<'wizard.step'>;

const questionFor = ({ catalogue }: SearchServices, name: string): string =>
  catalogue().describe(name)?.question ?? `Which ${attributeLabel(name).toLowerCase()} is it about?`;

/** Words that no help document has would leave nothing to offer, so then the questions start from all of them. */
async function firstSearch(
  services: SearchServices,
  { customer, text }: Omit<Position, 'answers'>,
): Promise<SearchRequest> {
  const start = searchRequestSchema.parse({
    role: 'end-user',
    customer,
    client: 'wizard',
    about: { title: text, body: '' },
    limit: OFFERED_DOCUMENTS,
  });
  const onlySimilar = text.trim() !== '' && (await countStored(services, { ...start, onlySimilar: true })) > 0;
  return { ...start, onlySimilar };
}

const narrowedBy = (answers: Answer[], first: SearchRequest): SearchRequest => ({
  ...first,
  criteria: criteriaFrom(answers),
  category: categoryIn(answers),
});

const categoryIn = (answers: Answer[]): string | undefined => answers.find(({ name }) => name === 'Category')?.value;

async function categoriesFor(services: SearchServices, request: SearchRequest): Promise<string[]> {
  const { values: inUse } = await listValues(services, {
    ...request,
    name: 'Category',
    filter: '',
    offset: 0,
    limit: OFFERED_CATEGORIES,
  });
  const all = [...(services.catalogue().describe('Category')?.values ?? []), ...inUse];
  return uniqueBy(
    all.map(({ value }) => value),
    attributeValueKey,
  );
}

export async function wizardStep(
  services: SearchServices,
  position: Position,
  options: CallOptions,
): Promise<WizardStep> {
  const request = narrowedBy(position.answers, await firstSearch(services, position));
  const { total, hits, facets } = await search(services, request, { signal: options.signal });
  const catalogue = services.catalogue();
  const asked = new Set(position.answers.map(({ name }) => attributeNameKey(name)));
  const askable = facets.filter(
    ({ name }) => !asked.has(attributeNameKey(name)) && catalogue.describe(name)?.nature !== 'technical',
  );
  const isOver = total <= FEW_ENOUGH || position.answers.length >= LIMITS.wizardAnswers;
  const facet = isOver ? undefined : nextAttribute(catalogue, askable, total, request.criteria);
  return {
    question: facet && {
      name: facet.name,
      wording: questionFor(services, facet.name),
      values: facet.values.slice(0, WIZARD_CHOICES),
    },
    total,
    hits,
    categories: await categoriesFor(services, request),
  };
}

/** Creates the incident with all that the wizard has learnt or, if cancelled, nothing. */
export async function reportIncident(
  workspace: Workspace,
  services: SearchServices,
  { customer, text, answers, seen, paths, ...fields }: ParsedInputOf<'wizard.report'>,
  options: CallOptions,
): Promise<string> {
  const { db } = workspace;
  const files = paths ? await keepFiles(workspace, paths, options) : [];
  const first = await firstSearch(services, { customer, text });
  const steps: { terms: SearchRequest; total: number }[] = [];
  for (let taken = 0; taken <= answers.length; taken++) {
    const terms = narrowedBy(answers.slice(0, taken), first);
    steps.push({ terms, total: await countStored(services, terms) });
  }
  const given = answers.map(
    (answer, index): GivenAnswer => ({
      ...answer,
      question: questionFor(services, answer.name),
      total: steps[index + 1]?.total ?? 0,
    }),
  );
  const mayRead = services.mayRead({ role: 'end-user', customer });

  return db.write(() => {
    const incidentId = createIncident(db, {
      ...fields,
      category: fields.category ?? categoryIn(answers),
      requester: customer,
      status: FIRST_STATUS.fromWizard,
    });
    activityLog(workspace, incidentId, 'end-user').event('Reported it through the wizard');
    setPart(db, incidentId, 'answers', given);
    for (const step of steps) recordSearchPath(db, incidentId, { by: 'end-user', ...step });
    for (const { document } of seen.flatMap((reference) => findDocument(db, reference) ?? []).filter(mayRead))
      markSeen(db, incidentId, document);
    addKeptFiles(workspace, incidentId, files, 'end-user');
    return incidentId;
  });
}
