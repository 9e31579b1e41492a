import type { ConversationState } from '#shared/exchange/rules.ts';
import type { Contact, Side, Transaction } from '#shared/exchange/transactions.ts';
import { formatCimTime } from '../cim/datetime.ts';
import type { CimInstance } from '../cim/instances.ts';
import { GraphBuilder } from './graph.ts';
import { addElement } from './write-solution.ts';

export interface IncidentFacts {
  uid: string;
  subject: string;
  customer: string;
  status: string;
  standing: ConversationState;
  /** An entry without a type is written as an activity alone. */
  steps: (Pick<Transaction, 'id' | 'time' | 'activity' | 'comment'> & Partial<Pick<Transaction, 'type'>>)[];
}

export const isUuid = (key: string): boolean => /^\{?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\}?$/i.test(key);

/** A part's key starts with its incident's, unless it is unique by itself. */
export const partKey = (uid: string, part: string): string => (isUuid(part) ? part : `${uid}~${part}`);
export const partName = (uid: string, key: string): string =>
  key.startsWith(`${uid}~`) ? key.slice(uid.length + 1) : key;

function addContact(
  builder: GraphBuilder,
  incident: CimInstance,
  side: Side,
  given: Contact | undefined,
  organization?: string,
): void {
  if (!given && !organization) return;
  const contact = builder.addTo(
    incident,
    side === 'requester' ? 'ServiceRequester' : 'ServiceProvider',
    'Contact',
    {},
    side,
  );
  if (organization)
    builder.addTo(contact, 'ContactOrganization', 'Organization', { Name: organization }, `${side}-organization`);
  if (!given) return;
  const person = builder.addTo(
    contact,
    'ContactPerson',
    'Person',
    { FirstName: given.firstName, LastName: given.lastName },
    `${side}-person`,
  );
  const address = builder.addTo(person, 'ContactItemAddress', 'Address', { AddressType: 'Primary' }, `${side}-address`);
  for (const [LocationType, LocationID] of Object.entries({ Primary_Voice: given.phone, Email: given.email }))
    if (LocationID)
      builder.addTo(address, 'AddressLocation', 'Location', { LocationType, LocationID }, `${side}-${LocationType}`);
}

/** Attachments come without their bytes. */
export function writeIncident({ uid, subject, customer, status, standing, steps }: IncidentFacts): CimInstance[] {
  const builder = new GraphBuilder((part) => (part ? partKey(uid, part) : uid));
  const { isEntitled, responseTimes, contacts, resolution } = standing;
  const responseTime = responseTimes.provider ?? responseTimes.requester;
  const incident = builder.add(
    'ServiceIncident',
    {
      ElementName: subject,
      RequesterID: standing.requesterId,
      ProviderID: standing.providerId,
      CurrentState: standing.state,
      RequesterSeverity: standing.severity,
      ProviderPriority: standing.priority,
      ResponseTime: responseTime && formatCimTime(responseTime),
      WorkflowStatus: status,
      Comment: steps.at(-1)?.comment,
      Entitled: isEntitled === undefined ? 'Unknown' : isEntitled ? 'Yes' : 'No',
      LastTransaction: steps.at(-1)?.type,
    },
    '',
  );
  if (standing.contractId)
    builder.addTo(incident, 'ServiceAgreement', 'Agreement', { ContractID: standing.contractId }, 'agreement');
  addContact(builder, incident, 'requester', contacts.requester, customer);
  addContact(builder, incident, 'provider', contacts.provider);
  if (standing.statements.length) addElement(builder, incident, 'ServiceProblem', 'Problem', standing.statements);
  if (resolution?.solution) {
    const { title, abstract, statements = [] } = resolution.solution;
    const solution = builder.addTo(
      incident,
      'ServiceResolutionSolution',
      'Solution',
      { Title: title, SolutionAbstract: abstract, SolutionType: 'Diagnostic' },
      'solution',
    );
    addElement(
      builder,
      solution,
      'SolutionResolution',
      'Resolution',
      statements.map((statement, index) => ({ ...statement, id: `fix-${index + 1}` })),
    );
  }
  for (const { id, name, bytes } of standing.attachments)
    builder.addTo(incident, 'Attached', 'Attachment', { AttachmentName: name, AttachmentSize: bytes }, id);
  for (const { id, type, time, activity: ActionLog, comment } of steps) {
    const activity = builder.addTo(
      incident,
      'ServiceActivity',
      'Activity',
      { LocalDate: formatCimTime(time), ActionLog, Description: comment },
      `activity-${id}`,
    );
    if (type)
      builder.addTo(
        activity,
        'ActivityTransaction',
        'Transaction',
        { TransactionType: type, TransactionState: 'Closed', CompletionStatus: 0 },
        id,
      );
  }
  return builder.instances;
}
