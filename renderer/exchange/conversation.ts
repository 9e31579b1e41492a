import { create } from 'zustand';
import type { InputOf, OutputOf } from '#shared/contract.ts';
import { messageOf, StudioError } from '#shared/errors.ts';
import type { TransactionType } from '#shared/exchange/transactions.ts';
import { HAND_OVER_EXTENSIONS } from '#shared/hand-over.ts';
import { studio } from '../connection/studio.ts';
import { isEngineer } from '../connection/viewer.ts';
import { refreshAsKeyUser } from '../customer/key-user-incident.ts';
import { loadIncident, useOpenIncident } from '../incidents/open-incident.ts';
import { refreshQueue } from '../incidents/queue.ts';
import { notify, runTask } from '../ui/activity.ts';

export type ConversationView = OutputOf<'exchange.get'>;

/** Of the open incident. `composing` is the transaction whose dialog is open. */
export const useConversation = create<{
  incidentId?: string;
  view?: ConversationView;
  error?: string;
  composing?: TransactionType;
}>(() => ({}));

export const compose = (composing: TransactionType | undefined): void => useConversation.setState({ composing });

const isOpen = (incidentId: string) => useConversation.getState().incidentId === incidentId;

export async function loadConversation(incidentId: string): Promise<void> {
  if (!isOpen(incidentId)) useConversation.setState({ incidentId }, true);
  try {
    const view = await studio.call('exchange.get', { incidentId });
    if (isOpen(incidentId)) useConversation.setState({ view, error: undefined });
  } catch (error) {
    if (isOpen(incidentId)) useConversation.setState({ error: messageOf(error) });
  }
}

const progressIn = (view?: ConversationView) => view?.conversation?.entries.map(({ status }) => status).join();

/** Shows what the other side has done meanwhile. The incident is read again only if there is news. */
export async function refreshConversation(): Promise<void> {
  const { incidentId, view } = useConversation.getState();
  if (!incidentId) return;
  await loadConversation(incidentId);
  if (!isOpen(incidentId) || progressIn(view) === progressIn(useConversation.getState().view)) return;
  await refreshQueue();
  if (!isEngineer()) await refreshAsKeyUser(incidentId);
  else if (useOpenIncident.getState().incidentId === incidentId) await loadIncident(incidentId);
}

export async function sendTransaction(request: InputOf<'exchange.send'>): Promise<void> {
  const { reason, leftOut } = await runTask('Sending', (options) => studio.call('exchange.send', request, options));
  if (reason) throw new StudioError('bad-request', reason);
  if (leftOut.length) notify(`These cannot be redacted, and were left out: ${leftOut.join(', ')}`, { isError: true });
  await refreshConversation();
}

export const saveConversationFile = (incidentId: string): Promise<boolean> =>
  studio.saveFile(incidentId + HAND_OVER_EXTENSIONS.exchange, async (target) => {
    await runTask(`Saving ${incidentId}`, (options) => studio.call('exchange.save', { incidentId, target }, options));
    await loadConversation(incidentId);
    notify(`Saved. Send the file to the ${isEngineer() ? 'customer' : 'vendor'}, who opens it in their studio.`);
  });
