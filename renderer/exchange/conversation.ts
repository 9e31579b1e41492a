import { create } from 'zustand';
import type { InputOf, OutputOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import type { TransactionType } from '#shared/exchange/transactions.ts';
import { HAND_OVER_EXTENSIONS } from '#shared/hand-over.ts';
import { studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { isEngineer } from '../connection/viewer.ts';
import { useNavigation } from '../navigation/navigation.ts';
import { notify, runTask } from '../ui/activity.ts';

export type ConversationView = OutputOf<'exchange.get'>;

export const useConversation = (incidentId: string) => useOperation('exchange.get', { incidentId }, { isKept: true });

/** The type of the transaction whose dialog is open. */
export const useComposing = create<{ type?: TransactionType }>(() => ({}));

export const compose = (type: TransactionType | undefined): void => useComposing.setState({ type });

useNavigation.subscribe(({ incidentId }, before) => {
  if (incidentId !== before.incidentId) compose(undefined);
});

export async function sendTransaction(request: InputOf<'exchange.send'>): Promise<void> {
  const { reason, leftOut } = await runTask('Sending', (options) => studio.call('exchange.send', request, options));
  if (reason) throw new StudioError('bad-request', reason);
  if (leftOut.length) notify(`These cannot be redacted, and were left out: ${leftOut.join(', ')}`, { isError: true });
}

export const saveConversationFile = (incidentId: string): Promise<boolean> =>
  studio.saveFile(incidentId + HAND_OVER_EXTENSIONS.exchange, async (target) => {
    await runTask(`Saving ${incidentId}`, (options) => studio.call('exchange.save', { incidentId, target }, options));
    notify(`Saved. Send the file to the ${isEngineer() ? 'customer' : 'vendor'}, who opens it in their studio.`);
  });
