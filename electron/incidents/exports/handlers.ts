import { writeFile } from 'node:fs/promises';
import type { CallOptions, Handlers, OperationsOf } from '#shared/contract.ts';
import type { SearchServices } from '../../app/search-services.ts';
import { writeWhole } from '../../intake/write-whole.ts';
import type { Workspace } from '../../store/workspace.ts';
import { incidentOf } from '../incident-views.ts';
import { modelOf } from '../model-store.ts';
import { writeBundle } from './bundle.ts';
import { prepareRedactor } from './redacted-attachments.ts';
import { forgetRule, listRules, rememberRule } from './remembered-rules.ts';
import { incidentReport } from './report.ts';
import { reviewExport } from './review.ts';

export function exportHandlers(workspace: Workspace, services: SearchServices): Handlers<OperationsOf<'exports'>> {
  const { db } = workspace;

  async function prepare(incidentId: string, options: CallOptions) {
    const incident = incidentOf(services, incidentId);
    const redact = await prepareRedactor(workspace, incidentId, options);
    return { incident, redact, report: incidentReport(incident, modelOf(db, incidentId), redact) };
  }

  return {
    'exports.write': ({ target, content, encoding }) =>
      writeWhole(target, (path) => writeFile(path, content, encoding)),

    async 'exports.report'({ incidentId, target }, options) {
      const { report } = await prepare(incidentId, options);
      await writeWhole(target, (path) => writeFile(path, report));
    },

    async 'exports.bundle'({ incidentId, target }, options) {
      const { incident, redact, report } = await prepare(incidentId, options);
      return {
        leftOut: await writeWhole(target, (path) => writeBundle(workspace, incident, report, redact, path, options)),
      };
    },

    'exports.review': ({ incidentId, isBundle }, options) =>
      reviewExport(workspace, incidentOf(services, incidentId), modelOf(db, incidentId), isBundle, options),

    'exports.rules': () => listRules(db),
    'exports.remember': ({ rule }) => rememberRule(db, rule),
    'exports.forget': ({ rule }) => forgetRule(db, rule),
  };
}
