import type { FileGrant } from '#shared/bridge.ts';
import { describeOpened, HAND_OVER_EXTENSIONS, type ReceivedPack } from '#shared/hand-over.ts';
import { countOf } from '#shared/wording.ts';
import { navigate } from '../app/navigation.ts';
import { studio } from '../connection/studio.ts';
import { isEngineer } from '../connection/viewer.ts';
import { loadAsKeyUser } from '../customer/key-user-incident.ts';
import { loadConversation } from '../exchange/conversation.ts';
import { loadIncident } from '../incidents/open-incident.ts';
import { refreshQueue } from '../incidents/queue.ts';
import { refreshRatingCodes } from '../search/rating-codes.ts';
import { refreshSources, searchAgain } from '../sources/store.ts';
import { notify, runTask } from '../ui/activity.ts';

export async function openHandOverFiles(files: FileGrant[]): Promise<void> {
  for (const { token, name } of files) {
    for (const opened of await runTask(`Opening ${name}`, (options) =>
      studio.call('handOver.open', { paths: [token] }, options),
    )) {
      await Promise.all([refreshQueue(), refreshSources(), refreshRatingCodes()]);
      if ('incidentId' in opened) {
        await loadConversation(opened.incidentId);
        await (isEngineer() ? loadIncident : loadAsKeyUser)(opened.incidentId);
        navigate({
          page: 'incidents',
          incidentId: opened.incidentId,
          ...(opened.kind === 'exchange' && { tab: 'conversation' }),
        });
      } else navigate({ page: 'knowledge', draftId: null });
      searchAgain();
      notify(describeOpened(opened));
    }
  }
}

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
