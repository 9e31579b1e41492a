import type { Handlers, OperationsOf, ParsedInputOf } from '#shared/contract.ts';
import type { Decision } from '#shared/customers.ts';
import { documentKey } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { SIMPLE_ACTIONS } from '#shared/life-cycle.ts';
import type { SearchServices } from '../app/search-services.ts';
import { activityLog } from '../incidents/activity.ts';
import { attach } from '../incidents/attach.ts';
import { keyUsersOpeningSearch } from '../incidents/incident-search.ts';
import { listIncidents, moveIncident, requireIncident } from '../incidents/incident-store.ts';
import { customerViewOf, keyUserOf } from '../incidents/incident-views.ts';
import { recordSearchPath } from '../incidents/search-paths.ts';
import { addSolution, markSeen, removeSolution, solutionsOf } from '../incidents/solution-store.ts';
import { changeIncident } from '../incidents/solved-incidents.ts';
import type { Workspace } from '../store/workspace.ts';
import { reportIncident, wizardStep } from './wizard.ts';

/** For the activity log. */
const DECISION_EVENTS: Partial<Record<Decision, string>> = {
  forward: 'Forwarded to the vendor',
  accept: 'Accepted the proposed solution',
  reject: 'Rejected the proposed solution',
  close: 'Closed it as solved by the customer',
};

export function customerHandlers(
  workspace: Workspace,
  services: SearchServices,
): Handlers<OperationsOf<'customer' | 'wizard'>> {
  const { db } = workspace;
  const own = ({ incidentId, customer }: ParsedInputOf<'customer.incident'>) =>
    requireIncident(db, incidentId, customer);
  const readable = ({ document, customer }: ParsedInputOf<'customer.markSeen'>) =>
    services.documents.require(document, services.mayRead(keyUserOf(customer))).document;

  function setSolution(input: ParsedInputOf<'customer.setSolution'>): void {
    const { id } = own(input);
    const log = activityLog(workspace, id, 'key-user');
    if (input.kept) {
      const document = readable(input);
      markSeen(db, id, document);
      if (addSolution(db, id, { ...document, addedBy: 'key-user', isShared: true }))
        log.event(`Collected ${document.id}`);
      return;
    }
    // What the vendor added stays. It is rated instead.
    const collected = solutionsOf(db, id).find((solution) => documentKey(solution) === documentKey(input.document));
    if (collected?.addedBy === 'key-user' && removeSolution(db, id, collected))
      log.event(`Took ${collected.id} out of the collection`);
  }

  function decide(input: ParsedInputOf<'customer.decide'>): void {
    const { decision, comment } = input;
    const { id } = own(input);
    moveIncident(db, id, { kind: 'simple action', action: decision });
    if (SIMPLE_ACTIONS[decision].needsComment && !comment)
      throw new StudioError('bad-request', 'Write a comment for the vendor.');
    const log = activityLog(workspace, id, 'key-user');
    const event = DECISION_EVENTS[decision];
    if (event) log.event(event);
    if (comment) log.message(comment);
  }

  return {
    'wizard.step': (position, options) => wizardStep(services, position, options),
    'wizard.report': async (report, options) => ({
      incidentId: await reportIncident(workspace, services, report, options),
    }),

    'customer.incidents': ({ customer }) => listIncidents(db, customer),
    'customer.incident': (input) => customerViewOf(services, own(input).id),
    'customer.attach': (input, options) => attach(workspace, own(input).id, input.paths, options, 'key-user'),
    'customer.search': (input) => keyUsersOpeningSearch(services, own(input).id),
    'customer.recordSearch': (input) => recordSearchPath(db, own(input).id, { ...input, by: 'key-user' }),
    'customer.markSeen': (input) => markSeen(db, own(input).id, readable(input)),
    'customer.setSolution': (input) => changeIncident(services, input.incidentId, () => setSolution(input)),
    'customer.decide': (input) => changeIncident(services, input.incidentId, () => decide(input)),
  };
}
