import { countOf } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { notify, runTask } from '../ui/activity.ts';

const CAUTION = 'Look through it before you pass it on: business data stays.';

export const exportReport = (incidentId: string): Promise<boolean> =>
  studio.saveFile(`${incidentId} report.html`, async (target) => {
    await runTask('Redacting', (options) => studio.call('exports.report', { incidentId, target }, options));
    notify(`The report is saved. ${CAUTION}`);
  });

export const exportBundle = (incidentId: string): Promise<boolean> =>
  studio.saveFile(`${incidentId} redacted.zip`, async (target) => {
    const { leftOut } = await runTask('Redacting', (options) =>
      studio.call('exports.bundle', { incidentId, target }, options),
    );
    notify(
      `The bundle is saved${leftOut.length ? `, without ${countOf(leftOut.length, 'attachment')} that cannot be redacted` : ''}. ${CAUTION}`,
    );
  });
