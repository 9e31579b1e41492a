import type { FileGrant } from '#shared/bridge.ts';
import type { OutputOf } from '#shared/contract.ts';
import { describeOpened, HAND_OVER_EXTENSIONS, type ReceivedPack } from '#shared/hand-over.ts';
import { countOf } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { navigate } from '../navigation/navigation.ts';
import { notify, runTask } from '../ui/activity.ts';

function showOpened(opened: OutputOf<'handOver.open'>[number]): void {
  if ('incidentId' in opened) navigate({ page: 'incidents', incidentId: opened.incidentId });
  else navigate({ page: 'knowledge', draftId: null });
  if (opened.kind === 'exchange') navigate({ tab: 'conversation' });
  notify(describeOpened(opened));
}

export async function openHandOverFiles(files: FileGrant[]): Promise<void> {
  for (const { token, name } of files) {
    const contents = await runTask(`Opening ${name}`, (options) =>
      studio.call('handOver.open', { paths: [token] }, options),
    );
    for (const opened of contents) showOpened(opened);
  }
}

export const chooseHandOverFiles = async (): Promise<void> => openHandOverFiles(await studio.chooseFiles(false));

export const saveIncidentFile = (incidentId: string, { withInternal = false } = {}): Promise<boolean> =>
  studio.saveFile(incidentId + HAND_OVER_EXTENSIONS.incident, async (target) => {
    await runTask(`Saving ${incidentId}`, (options) =>
      studio.call('handOver.saveIncident', { incidentId, target, withInternal }, options),
    );
    notify(
      `${incidentId} is saved${withInternal ? ', with its internal notes' : ''}. Its attachments are not redacted.`,
    );
  });

export const saveRatingsFile = ({ id, name }: ReceivedPack): Promise<boolean> =>
  studio.saveFile(name + HAND_OVER_EXTENSIONS.ratings, async (target) => {
    const { votes } = await studio.call('handOver.saveRatings', { target, pack: id });
    notify(`Saved ${countOf(votes, 'vote')}. Send the file to whoever made the pack.`);
  });
