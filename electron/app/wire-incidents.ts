import type { CallOptions, Handlers, OperationsOf, ParsedInputOf } from '#shared/contract.ts';
import { cimHandlers } from '../broker/handlers.ts';
import { customerHandlers } from '../customer/handlers.ts';
import { reportIncident, wizardStep } from '../customer/wizard.ts';
import type { ExchangeContext } from '../exchange/context.ts';
import { listContactNames } from '../exchange/conversation-store.ts';
import { exchangeHandlers } from '../exchange/handlers.ts';
import { contextHandlers } from '../incidents/analysis-handlers.ts';
import { attachmentHandlers } from '../incidents/attachment-handlers.ts';
import { gatherCustomerNames } from '../incidents/disclosures.ts';
import { exportHandlers } from '../incidents/exports/handlers.ts';
import { incidentHandlers } from '../incidents/incident-handlers.ts';
import { openingSearch } from '../incidents/incident-search.ts';
import { bindIncidentViews } from '../incidents/incident-views.ts';
import { bindChangeIncident } from '../incidents/solved-incidents.ts';
import { verdictHandlers } from '../incidents/verdict-handlers.ts';
import type { Workspace } from '../store/workspace.ts';
import { makeOwnToken } from '../sync/files/received-files.ts';
import { readLink } from '../sync/hub/at-studio/link.ts';
import type { Parts } from './parts.ts';

/** What other features use of incidents, bound to one caller's rights. */
export function bindIncidents(workspace: Workspace, { catalogue, sources, documents, ratings, searcher }: Parts) {
  const { db } = workspace;
  const changeIncident = bindChangeIncident(db, searcher.proposeAttributes);
  const exchange: ExchangeContext = {
    ...workspace,
    documents,
    ratings,
    changeIncident,
    findHubUser: () => readLink(db)?.user,
    readOwnerId: () => makeOwnToken(db, 'home'),
  };
  return {
    changeIncident,
    exchange,
    views: bindIncidentViews(db, documents, ratings),
    suggestOpeningSearch: (incidentId: string) => openingSearch(db, searcher.suggest, incidentId),
    listCustomerNames: (except?: string[]) => gatherCustomerNames(db, sources.embedded, except),
    reportIncident: (report: ParsedInputOf<'wizard.report'>, options: CallOptions) =>
      reportIncident(workspace, catalogue(), searcher, documents, report, options),
  };
}

/** The operations on incidents, from their analysis to their exchange. */
export function wireIncidents(workspace: Workspace, parts: Parts) {
  const { db } = workspace;
  const { catalogue, documents, searcher } = parts;
  const incidents = bindIncidents(workspace, parts);
  const { changeIncident, exchange, views, listCustomerNames } = incidents;
  const wizard: Handlers<OperationsOf<'wizard'>> = {
    'wizard.step': (position, options) => wizardStep(catalogue(), searcher, position, options),
    'wizard.report': async (report, options) => ({ incidentId: await incidents.reportIncident(report, options) }),
  };
  return {
    ...contextHandlers(db),
    ...incidentHandlers(workspace, { documents, searcher, views, changeIncident, listCustomerNames }),
    ...attachmentHandlers(workspace),
    ...verdictHandlers(workspace, changeIncident),
    ...exportHandlers(workspace, views, (incidentId) => listContactNames(db, incidentId)),
    ...wizard,
    ...customerHandlers(workspace, { documents, suggest: searcher.suggest, views, changeIncident }),
    ...exchangeHandlers(exchange),
    ...cimHandlers(exchange),
  };
}
