import { customerNames } from '../authoring/disclosures.ts';
import { cimHandlers } from '../broker/handlers.ts';
import { customerHandlers } from '../customer/handlers.ts';
import type { ExchangeContext } from '../exchange/context.ts';
import { exchangeHandlers } from '../exchange/handlers.ts';
import { contextHandlers } from '../incidents/analysis-handlers.ts';
import { attachmentHandlers } from '../incidents/attachment-handlers.ts';
import { exportHandlers } from '../incidents/exports/handlers.ts';
import { incidentHandlers } from '../incidents/incident-handlers.ts';
import { openingSearch } from '../incidents/incident-search.ts';
import { customerViewOf, type IncidentViews, incidentOf } from '../incidents/incident-views.ts';
import { type ChangeIncident, changeIncident } from '../incidents/solved-incidents.ts';
import type { Workspace } from '../store/workspace.ts';
import type { SearchServices } from './search-services.ts';

/** The operations on incidents, from their analysis to their exchange. */
export const wireIncidents = (workspace: Workspace, services: SearchServices) => ({
  ...contextHandlers(workspace.db),
  ...customerHandlers(workspace, services),
  ...exchangeHandlers({ ...workspace, services }),
  ...cimHandlers({ ...workspace, services }),
  ...exportHandlers(workspace, services),
  ...incidentHandlers(services),
  ...attachmentHandlers(workspace),
});

/** What other features use of incidents, bound to one caller's rights. */
export function bindIncidents(workspace: Workspace, services: SearchServices) {
  const change: ChangeIncident = (incidentId, work) => changeIncident(services, incidentId, work);
  const views: IncidentViews = {
    forEngineer: (incidentId) => incidentOf(services, incidentId),
    forCustomer: (incidentId) => customerViewOf(services, incidentId),
  };
  const exchange: ExchangeContext = { ...workspace, services };
  return {
    changeIncident: change,
    views,
    exchange,
    suggestOpeningSearch: (incidentId: string) => openingSearch(services, incidentId),
    listCustomerNames: (except?: string[]) => customerNames(services, except),
  };
}
