import type { Finding } from '#shared/incident-model.ts';
import type { Incident } from '#shared/incidents.ts';
import { readHeadline } from '#shared/projections/problems.ts';
import { describeVerdict, type VerdictChoice } from '#shared/verdicts.ts';
import { shorten } from '#shared/wording.ts';
import { viewAttachment } from '../attachments/viewer.ts';
import { studio } from '../connection/studio.ts';
import { mayCall } from '../connection/viewer.ts';
import { navigate } from '../navigation/navigation.ts';
import { callAfterEdits } from '../open-incident/open-incident.ts';
import { incidentSearch } from '../search/incident-search.ts';
import { dismiss, notify, useActivity } from '../ui/activity.ts';
import type { MenuItem } from '../ui/Menu.tsx';

const NOTICE_CHARS = 60;

/** A finding with no attachment was found in the ticket's description. */
export function describePlace({ attachment, line }: Finding): string {
  if (!attachment) return 'Description';
  return attachment.slice(attachment.lastIndexOf('/') + 1) + (line ? `:${line}` : '');
}

export function showPlace(incident: Incident, { attachment, line }: Finding): void {
  if (attachment) viewAttachment(incident, attachment, line);
  else navigate({ tab: 'details' });
}

export function searchForFinding(finding: Finding): void {
  incidentSearch.edit({ text: readHeadline(finding) });
  navigate({ tab: 'solution' });
}

export const mayJudge = ({ signature }: Finding): boolean => signature !== undefined && mayCall('verdicts.give');

/** The notice of the latest verdict. Only one is shown, or a run of verdicts would cover the list with notices. */
let noticeId: number | undefined;

function dismissNotice(): void {
  if (noticeId !== undefined) dismiss(noticeId);
}

const undoVerdict = (verdictId: string): Promise<unknown> => callAfterEdits('verdicts.undo', { verdictId });

export async function judgeFinding(
  incidentId: string,
  finding: Finding,
  verdict: VerdictChoice['verdict'],
  scope: VerdictChoice['scope'] = 'incident',
): Promise<void> {
  const { signature = '' } = finding;
  // Words that "Search for this" put there would keep the search on a finding that has been ruled out.
  if (verdict === 'noise' && incidentSearch.useStore.getState().terms.text === readHeadline(finding))
    incidentSearch.reset();
  const given = await callAfterEdits('verdicts.give', { incidentId, signature, verdict, scope });
  dismissNotice();
  notify(`${describeVerdict(given)}: ${shorten(given.headline, NOTICE_CHARS)}`, {
    undo: () => undoVerdict(given.id),
  });
  noticeId = useActivity.getState().notices.at(-1)?.id;
}

/** Undoes the verdict that holds for the finding here: the incident's own, or else noise for good. */
export async function withdrawVerdict(incidentId: string, { signature }: Finding): Promise<void> {
  dismissNotice();

  const verdicts = await studio.call('verdicts.list', { incidentId });
  const onFinding = verdicts.filter((verdict) => verdict.signature === signature);
  const own = onFinding.filter(({ scope }) => scope === 'incident');
  for (const { id } of own.length ? own : onFinding) await undoVerdict(id);
}

/** Each `hint` is the key that does the same in the list of findings. */
export function listFindingActions(incident: Incident, finding: Finding): MenuItem[] {
  const { id } = incident;
  const actions: MenuItem[] = [
    { label: 'Show where it is written', hint: 'Enter', onSelect: () => showPlace(incident, finding) },
    { label: 'Search for this', hint: 'S', onSelect: () => searchForFinding(finding) },
  ];
  if (!mayJudge(finding)) return actions;
  if (finding.verdict !== 'cause')
    actions.push({ label: 'Confirm as the cause', hint: 'C', onSelect: () => judgeFinding(id, finding, 'cause') });
  if (finding.verdict !== 'noise')
    actions.push({ label: 'Noise in this incident', hint: 'N', onSelect: () => judgeFinding(id, finding, 'noise') });
  actions.push({ label: 'Noise for good', hint: 'G', onSelect: () => judgeFinding(id, finding, 'noise', 'always') });
  if (finding.verdict)
    actions.push({ label: 'Undo the verdict', hint: 'U', onSelect: () => withdrawVerdict(id, finding) });
  return actions;
}
