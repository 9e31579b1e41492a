import type { Handlers, OperationsOf, ParsedInputOf } from '#shared/contract.ts';
import type { Decision } from '#shared/customers.ts';
import { documentKey } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { SIMPLE_ACTIONS } from '#shared/life-cycle.ts';
import { activityLog } from '../incidents/activity.ts';
import { attach } from '../incidents/attach.ts';
import { suggestKeyUsersSearch } from '../incidents/incident-search.ts';
import { listIncidents, moveIncident, requireIncident } from '../incidents/incident-store.ts';
import { asKeyUser, type IncidentViews } from '../incidents/incident-views.ts';
import { recordSearchPath } from '../incidents/search-paths.ts';
import { addSolution, listSolutions, markSeen, removeSolution } from '../incidents/solution-store.ts';
import type { ChangeIncident } from '../incidents/solved-incidents.ts';
import type { Searcher } from '../search/searcher.ts';
import type { DocumentAccess } from '../sources/document-access.ts';
import type { Workspace } from '../store/workspace.ts';

/** For the activity log. */
const DECISION_EVENTS: Partial<Record<Decision, string>> = {
  forward: 'Forwarded to the vendor',
  accept: 'Accepted the proposed solution',
  reject: 'Rejected the proposed solution',
  close: 'Closed it as solved by the customer',
};

interface Collaborators {
  documents: DocumentAccess;
  suggest: Searcher['suggest'];
  views: IncidentViews;
  changeIncident: ChangeIncident;
}

export function customerHandlers(
  workspace: Workspace,
  { documents, suggest, views, changeIncident }: Collaborators,
): Handlers<OperationsOf<'customer'>> {
  const { db } = workspace;
  const requireOwn = ({ incidentId, customer }: ParsedInputOf<'customer.incident'>) =>
    requireIncident(db, incidentId, customer);
  const requireReadable = ({ document, customer }: ParsedInputOf<'customer.markSeen'>) =>
    documents.require(document, documents.mayRead(asKeyUser(customer))).document;

  function setSolution(input: ParsedInputOf<'customer.setSolution'>): void {
    const { id } = requireOwn(input);
    const log = activityLog(workspace, id, 'key-user');
    if (input.kept) {
      const document = requireReadable(input);
      markSeen(db, id, document);
      if (addSolution(db, id, { ...document, addedBy: 'key-user', isShared: true }))
        log.event(`Collected ${document.id}`);
      return;
    }
    // What the vendor added stays. It is rated instead.
    const collected = listSolutions(db, id).find((solution) => documentKey(solution) === documentKey(input.document));
    if (collected?.addedBy === 'key-user' && removeSolution(db, id, collected))
      log.event(`Took ${collected.id} out of the collection`);
  }

  function decide(input: ParsedInputOf<'customer.decide'>): void {
    const { decision, comment } = input;
    const { id } = requireOwn(input);
    moveIncident(db, id, { kind: 'simple action', action: decision });
    if (SIMPLE_ACTIONS[decision].needsComment && !comment)
      throw new StudioError('bad-request', 'Write a comment for the vendor.');
    const log = activityLog(workspace, id, 'key-user');
    const event = DECISION_EVENTS[decision];
    if (event) log.event(event);
    if (comment) log.message(comment);
  }

  return {
    'customer.incidents': ({ customer }) => listIncidents(db, customer),
    'customer.incident': (input) => views.forCustomer(requireOwn(input).id),
    'customer.attach': (input, options) => attach(workspace, requireOwn(input).id, input.paths, options, 'key-user'),
    'customer.search': (input) => suggestKeyUsersSearch(db, suggest, requireOwn(input).id),
    'customer.recordSearch': (input) => recordSearchPath(db, requireOwn(input).id, { ...input, by: 'key-user' }),
    'customer.markSeen': (input) => markSeen(db, requireOwn(input).id, requireReadable(input)),
    'customer.setSolution': (input) => changeIncident(input.incidentId, () => setSolution(input)),
    'customer.decide': (input) => changeIncident(input.incidentId, () => decide(input)),
  };
}
