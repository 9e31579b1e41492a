import { DraftChecker } from '../authoring/draft-check.ts';
import { bindFindHits } from '../authoring/find-hits.ts';
import { authoringHandlers } from '../authoring/handlers.ts';
import { knowledgeHandlers } from '../authoring/knowledge-handlers.ts';
import { maintenanceHandlers } from '../maintenance/handlers.ts';
import { eraseIncidents, eraseWithoutTrace } from '../maintenance/trash.ts';
import type { Workspace } from '../store/workspace.ts';
import { handOverHandlers, packHandlers } from '../sync/files/handlers.ts';
import { hubHandlers } from '../sync/hub/at-hub/handlers.ts';
import type { Eraser } from '../sync/hub/at-studio/eraser.ts';
import { linkHandlers } from '../sync/hub/at-studio/handlers.ts';
import type { Parts } from './parts.ts';
import { bindIncidents } from './wire-incidents.ts';

/** The operations that write, share and look after what the workspace knows. */
export function wireSharing(workspace: Workspace, parts: Parts) {
  const { db } = workspace;
  const { catalogue, sources, documents, ratings, searcher } = parts;
  const { changeIncident, views, exchange, listCustomerNames } = bindIncidents(workspace, parts);
  const findHits = bindFindHits(searcher.searchAmong);
  const checker = new DraftChecker(db, catalogue, documents, findHits, listCustomerNames);
  const eraser: Eraser = {
    eraseWithoutTrace: (remove) => eraseWithoutTrace(workspace, remove),
    eraseIncident: (incidentId) => eraseIncidents(db, [incidentId]),
  };
  return {
    ...authoringHandlers(workspace, catalogue, documents, checker),
    ...knowledgeHandlers(workspace, documents, ratings, sources.embedded, findHits),
    ...packHandlers(db, catalogue, documents, ratings),
    ...handOverHandlers(exchange, views, changeIncident),
    ...hubHandlers(workspace, catalogue, sources.embedded, documents, ratings, searcher.route),
    ...linkHandlers(exchange, ratings, eraser),
    ...maintenanceHandlers(workspace, catalogue, sources.embedded, changeIncident),
  };
}
