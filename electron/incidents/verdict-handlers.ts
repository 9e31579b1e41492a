import { randomUUID } from 'node:crypto';
import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { readHeadline } from '#shared/projections/problems.ts';
import { describeVerdict, HEADLINE_CHARS, type ListedVerdict, type VerdictChoice } from '#shared/verdicts.ts';
import { shorten } from '#shared/wording.ts';
import type { Authorship } from '../store/workspace.ts';
import { activityLog } from './activity.ts';
import { readLineage, requireIncident, updateIncident } from './incident-store.ts';
import { readModelPart, refreshModel } from './model-store.ts';
import type { ChangeIncident } from './solved-incidents.ts';
import { listVerdicts, markVerdictUndone, putVerdict } from './verdict-store.ts';

/** The incident's Cause is emptied again if it still holds just what the confirmation put there. */
function withdraw({ db }: Authorship, { id, verdict, headline, incidentId }: ListedVerdict): void {
  markVerdictUndone(db, id);
  if (verdict === 'cause' && incidentId && requireIncident(db, incidentId).cause === headline)
    updateIncident(db, incidentId, { cause: '' });
}

/** In one incident a finding has one verdict, and one finding is the cause. */
function isReplacedBy(earlier: VerdictChoice, later: VerdictChoice): boolean {
  // An incident's own verdict overrules noise for good there, and leaves it standing elsewhere.
  if (earlier.scope === 'always' && later.scope === 'incident') return false;
  return earlier.signature === later.signature || (earlier.verdict === 'cause' && later.verdict === 'cause');
}

function give(authorship: Authorship, incidentId: string, choice: VerdictChoice): ListedVerdict {
  const { db, user } = authorship;
  refreshModel(db, incidentId);
  const finding = readModelPart(db, incidentId, 'findings').find(({ signature }) => signature === choice.signature);
  if (!finding)
    throw new StudioError('not-found', `${incidentId} has no finding with the signature ${choice.signature}.`);

  for (const earlier of listVerdicts(db, incidentId)) if (isReplacedBy(earlier, choice)) withdraw(authorship, earlier);
  const headline = shorten(readHeadline(finding), HEADLINE_CHARS);
  const verdict = { ...choice, id: randomUUID(), headline, author: user?.name, given: new Date().toISOString() };
  const { requester, cause } = requireIncident(db, incidentId);
  const incident = readLineage(db, incidentId).uid;
  putVerdict(db, { ...verdict, incident, customer: requester, isUndone: false }, { isUnsent: true });
  if (choice.verdict === 'cause' && !cause.trim()) updateIncident(db, incidentId, { cause: headline });
  activityLog(authorship, incidentId, 'engineer').internalEvent(`${describeVerdict(choice)}: ${headline}`);
  refreshModel(db, incidentId);
  return { ...verdict, incidentId };
}

export function verdictHandlers(
  authorship: Authorship,
  changeIncident: ChangeIncident,
): Handlers<OperationsOf<'verdicts'>> {
  const { db } = authorship;
  return {
    'verdicts.list': ({ incidentId }) => listVerdicts(db, incidentId && requireIncident(db, incidentId).id),

    'verdicts.give': ({ incidentId, ...choice }) =>
      changeIncident(incidentId, () => give(authorship, incidentId, choice)),

    'verdicts.undo': ({ verdictId }) =>
      db.write(() => {
        const verdict = listVerdicts(db).find(({ id }) => id === verdictId);
        if (!verdict) throw new StudioError('not-found', `There is no verdict ${verdictId}. It may have been undone.`);
        const { incidentId, headline } = verdict;
        if (!incidentId) return withdraw(authorship, verdict);
        changeIncident(incidentId, () => {
          withdraw(authorship, verdict);
          activityLog(authorship, incidentId, 'engineer').internalEvent(`Undid the verdict on: ${headline}`);
          refreshModel(db, incidentId);
        });
      }),
  };
}
