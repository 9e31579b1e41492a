import { type Content, STATEMENT_ROLES, type Statement } from '#shared/exchange/transactions.ts';
import { parseCimInterval, parseCimTime } from '../cim/datetime.ts';
import { type CimInstance, numberIn, textIn } from '../cim/instances.ts';
import { codeIn, Graph, isA, readInstanceKey } from './graph.ts';
import { partName } from './write-incident.ts';

const isDeleted = (instance: CimInstance): boolean => codeIn(instance, 'DirtyFlag') === 'Deleted';
const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length ? items : undefined);

function contactIn(graph: Graph): Content['contact'] {
  const [person] = graph.all('Person');
  const location = (...types: string[]) =>
    types
      .map((type) =>
        textIn(
          graph.all('Location').find((one) => codeIn(one, 'LocationType') === type),
          'LocationID',
        ),
      )
      .find(Boolean);
  return (
    person && {
      firstName: textIn(person, 'FirstName'),
      lastName: textIn(person, 'LastName'),
      phone: location('Primary_Voice', 'Alternate_Voice'),
      email: location('Email'),
    }
  );
}

/** A response time may be a span, which runs from now. */
function responseTimeIn(incident: CimInstance): string | undefined {
  const written = textIn(incident, 'ResponseTime');
  const span = parseCimInterval(written);
  return span === undefined ? parseCimTime(written) : new Date(Date.now() + span).toISOString();
}

/**
 * What staged objects say of `incident`. Only changed objects travel, often without their associations, so each is
 * placed by its class. `isResolution` says whether statements outside a problem are the solution's.
 */
export function readTransaction(
  staged: CimInstance[],
  incident: CimInstance,
  activityKey: string | null,
  isResolution: boolean,
) {
  const graph = new Graph(staged.filter((instance) => !isDeleted(instance)));
  const idOf = (key: string) => partName(readInstanceKey(incident), key);
  const activity = graph.all('Activity').find((one) => !activityKey || readInstanceKey(one) === activityKey);
  const [solution] = graph.all('Solution');
  const ofProblems = new Set(graph.all('Problem').flatMap((problem) => graph.closure(problem).instances));
  const statements = graph
    .all('Statement')
    .filter((statement) => !(isResolution && ofProblems.has(statement)))
    .sort((a, b) => (numberIn(a, 'Order') ?? 0) - (numberIn(b, 'Order') ?? 0))
    .map(
      (statement): Statement => ({
        id: idOf(readInstanceKey(statement)),
        role: STATEMENT_ROLES.find((role) => role === codeIn(statement, 'StatementRole')) ?? 'Description',
        text: textIn(statement, 'Text') ?? '',
      }),
    );
  const deleted = [
    ...staged
      .filter((instance) => isDeleted(instance) && (isA(instance, 'Statement') || isA(instance, 'Attachment')))
      .map(readInstanceKey),
    ...(textIn(activity, 'Deleted')?.split(/[\s,;]+/) ?? []),
  ];
  const verdict = codeIn(incident, 'Entitled');
  const content: Content & { requesterId?: string } = {
    requesterId: textIn(incident, 'RequesterID'),
    providerId: textIn(incident, 'ProviderID'),
    activity: textIn(activity, 'ActionLog'),
    comment: textIn(incident, 'Comment'),
    contractId: textIn(graph.all('Agreement')[0], 'ContractID'),
    contact: contactIn(graph),
    isEntitled: verdict === 'Yes' || verdict === 'No' ? verdict === 'Yes' : undefined,
    severity: numberIn(incident, 'RequesterSeverity'),
    priority: numberIn(incident, 'ProviderPriority'),
    responseTime: responseTimeIn(incident),
    statements: unlessEmpty(statements),
    solution: solution && {
      title: textIn(solution, 'Title'),
      abstract: textIn(solution, 'SolutionAbstract'),
      statements,
    },
    deleted: unlessEmpty([...new Set(deleted.filter(Boolean).map(idOf))]),
  };
  return {
    content,
    attachments: graph.all('Attachment').map((instance) => ({ id: idOf(readInstanceKey(instance)), instance })),
  };
}
