import { writeFile } from 'node:fs/promises';
import type { Handlers, OperationsOf } from '#shared/contract.ts';
import type { Incident } from '#shared/incidents.ts';
import { writeWhole } from '../../intake/write-whole.ts';
import type { SearchServices } from '../../search/search-services.ts';
import type { Workspace } from '../../store/workspace.ts';
import { incidentOf } from '../incident-views.ts';
import { modelOf } from '../model-store.ts';
import { writeBundle } from './bundle.ts';
import { redactorOf } from './redacted-attachments.ts';
import { incidentReport } from './report.ts';

export function exportHandlers(workspace: Workspace, services: SearchServices): Handlers<OperationsOf<'exports'>> {
  function prepare(incident: Incident) {
    const model = modelOf(workspace.db, incident.id);
    const redact = redactorOf(workspace.db, incident.id);
    return { redact, report: incidentReport(incident, model, redact) };
  }

  return {
    'exports.write': ({ target, content, encoding }) =>
      writeWhole(target, (path) => writeFile(path, content, encoding)),
    'exports.report': ({ incidentId, target }) =>
      writeWhole(target, (path) => writeFile(path, prepare(incidentOf(services, incidentId)).report)),

    async 'exports.bundle'({ incidentId, target }, options) {
      const incident = incidentOf(services, incidentId);
      const { redact, report } = prepare(incident);
      return {
        leftOut: await writeWhole(target, (path) => writeBundle(workspace, incident, report, redact, path, options)),
      };
    },
  };
}
