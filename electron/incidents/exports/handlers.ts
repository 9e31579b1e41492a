import { writeFile } from 'node:fs/promises';
import type { CallOptions, Handlers, OperationsOf } from '#shared/contract.ts';
import { writeWhole } from '../../intake/write-whole.ts';
import type { Workspace } from '../../store/workspace.ts';
import type { IncidentViews } from '../incident-views.ts';
import { readModel } from '../model-store.ts';
import { writeBundle } from './bundle.ts';
import { prepareRedactor } from './redacted-attachments.ts';
import { forgetRule, listRules, rememberRule } from './remembered-rules.ts';
import { incidentReport } from './report.ts';
import { reviewExport } from './review.ts';

export function exportHandlers(
  workspace: Workspace,
  views: IncidentViews,
  listContactNames: (incidentId: string) => string[],
): Handlers<OperationsOf<'exports'>> {
  const { db } = workspace;

  async function prepare(incidentId: string, options: CallOptions) {
    const incident = views.forEngineer(incidentId);
    const redact = await prepareRedactor(workspace, incidentId, listContactNames(incidentId), options);
    return { incident, redact, model: readModel(db, incidentId) };
  }

  return {
    'exports.write': ({ target, content, encoding }) =>
      writeWhole(target, (path) => writeFile(path, content, encoding)),

    async 'exports.report'({ incidentId, target }, options) {
      const { incident, redact, model } = await prepare(incidentId, options);
      const report = incidentReport(incident, model, redact);
      await writeWhole(target, (path) => writeFile(path, report));
    },

    async 'exports.bundle'({ incidentId, target }, options) {
      const { incident, redact, model } = await prepare(incidentId, options);
      const report = incidentReport(incident, model, redact);
      return {
        leftOut: await writeWhole(target, (path) => writeBundle(workspace, incident, report, redact, path, options)),
      };
    },

    async 'exports.review'({ incidentId, isBundle }, options) {
      const { incident, redact, model } = await prepare(incidentId, options);
      return reviewExport(workspace, incident, model, redact, isBundle, options);
    },

    'exports.rules': () => listRules(db),
    'exports.remember': ({ rule }) => rememberRule(db, rule),
    'exports.forget': ({ rule }) => forgetRule(db, rule),
  };
}
