import type { Handlers, OperationsOf, ParsedInputOf } from '#shared/contract.ts';
import { DECISION_RULES } from '#shared/customers.ts';
import { documentKey } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { INCIDENT_STATUS_LABELS } from '#shared/incidents.ts';
import type { SearchServices } from '../app/search-services.ts';
import { activityLog } from '../incidents/activity.ts';
import { attach } from '../incidents/attach.ts';
import { keyUsersOpeningSearch } from '../incidents/incident-search.ts';
import { listIncidents, refuseExchanged, requireIncident, updateIncident } from '../incidents/incident-store.ts';
import { customerViewOf, keyUserOf } from '../incidents/incident-views.ts';
import { recordSearchPath } from '../incidents/search-paths.ts';
import { addSolution, markSeen, removeSolution, solutionsOf } from '../incidents/solution-store.ts';
import { changeIncident } from '../incidents/solved-incidents.ts';
import type { Workspace } from '../store/workspace.ts';
import { reportIncident, wizardStep } from './wizard.ts';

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
    const { id, status } = own(input);
    refuseExchanged(db, id);
    const { from, to, needsComment, event } = DECISION_RULES[input.decision];
    if (!from.includes(status))
      throw new StudioError(
        'bad-request',
        `That cannot be done while ${id} has the status ${INCIDENT_STATUS_LABELS[status]}.`,
      );
    if (needsComment && !input.comment) throw new StudioError('bad-request', 'Write a comment for the vendor.');
    const log = activityLog(workspace, id, 'key-user');
    if (event) log.event(event);
    if (input.comment) log.message(input.comment);
    updateIncident(db, id, { status: to });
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
