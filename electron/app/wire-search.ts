import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { findConfiningCustomer, type Viewer } from '#shared/roles.ts';
import { readDefinition } from '../context/read-definition.ts';
import { definitionHandlers } from '../definitions/handlers.ts';
import type { DefinitionChecks } from '../definitions/import-definitions.ts';
import { evaluate } from '../evaluation/evaluate.ts';
import { listKnownAnswers } from '../evaluation/known-answers.ts';
import { requireIncident } from '../incidents/incident-store.ts';
import { readModelPart } from '../incidents/model-store.ts';
import { ratingHandlers } from '../ratings/handlers.ts';
import { searchHandlers } from '../search/handlers.ts';
import { makeSearchSubject } from '../search/suggestion.ts';
import { sourceHandlers } from '../sources/handlers.ts';
import { requireFreeSourceName } from '../sources/source-kinds.ts';
import type { Database } from '../store/database.ts';
import type { Workspace } from '../store/workspace.ts';
import type { Parts } from './parts.ts';
import { bindIncidents } from './wire-incidents.ts';

type SearchOperation = OperationsOf<'attributes' | 'definitions' | 'documents' | 'ratings' | 'search' | 'sources'>;

function describeIncident(db: Database, incidentId: string, viewer: Viewer): string {
  const { title, body } = makeSearchSubject({
    ...requireIncident(db, incidentId, findConfiningCustomer(viewer)),
    findings: readModelPart(db, incidentId, 'findings'),
  });
  return `${title}\n${body}`;
}

/** The operations that bring solutions in, find them and rate them, and those on the definitions that steer this. */
export function wireSearch(workspace: Workspace, parts: Parts): Handlers<SearchOperation> {
  const { db } = workspace;
  const { catalogue, sources, documents, ratings, searcher } = parts;
  const { suggestOpeningSearch } = bindIncidents(workspace, parts);
  return {
    ...definitionHandlers(workspace, checkDefinitions(db)),
    ...sourceHandlers(workspace, sources, documents),
    ...searchHandlers(searcher),
    ...ratingHandlers(ratings, documents, (incidentId, viewer) => describeIncident(db, incidentId, viewer)),
    'search.evaluate': (request, options) =>
      evaluate(db, catalogue(), searcher, listKnownAnswers(db, searcher, suggestOpeningSearch), request, options),
  };
}

/** The checks of a user's definition that lie beyond its schema. */
export const checkDefinitions = (db: Database): DefinitionChecks => ({
  read: readDefinition,
  requireFreeName: (definition) => requireFreeSourceName(db, definition),
});
