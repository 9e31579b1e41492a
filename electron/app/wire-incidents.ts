import { cimHandlers } from '../broker/handlers.ts';
import { customerHandlers } from '../customer/handlers.ts';
import { exchangeHandlers } from '../exchange/handlers.ts';
import { contextHandlers } from '../incidents/analysis-handlers.ts';
import { attachmentHandlers } from '../incidents/attachment-handlers.ts';
import { exportHandlers } from '../incidents/exports/handlers.ts';
import { incidentHandlers } from '../incidents/incident-handlers.ts';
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
