import { countOf } from './wording.ts';

export const HAND_OVER_KINDS = ['pack', 'ratings', 'incident', 'exchange'] as const;
export type HandOverKind = (typeof HAND_OVER_KINDS)[number];

export const HAND_OVER_EXTENSIONS: Record<HandOverKind, string> = {
  pack: '.sspack',
  ratings: '.ssratings',
  incident: '.ssincident',
  exchange: '.ssexchange',
};

export const isHandOverFile = (name: string): boolean =>
  Object.values(HAND_OVER_EXTENSIONS).some((extension) => name.toLowerCase().endsWith(extension));

export interface ReceivedPack {
  /** Stands for the workspace that made it and the name that it was given there. */
  id: string;
  name: string;
  created: string;
}

export type OpenedFile =
  | { kind: 'pack'; name: string; documents: number; removed: number; votes: number }
  | { kind: 'ratings'; votes: number; unknown: number }
  | { kind: 'incident'; incidentId: string; isNew: boolean }
  | { kind: 'exchange'; incidentId: string; isNew: boolean; taken: number; refused: string[] };

export function describeOpened(opened: OpenedFile): string {
  if (opened.kind === 'incident') return `${opened.incidentId} was ${opened.isNew ? 'added' : 'brought up to date'}.`;
  if (opened.kind === 'exchange')
    return [
      `${opened.incidentId}: ${opened.taken ? `took in ${countOf(opened.taken, 'transaction')}` : 'nothing new'}.`,
      ...opened.refused.map((reason) => `Refused: ${reason}`),
    ].join(' ');
  if (opened.kind === 'ratings')
    return `Merged ${countOf(opened.votes, 'vote')}.${opened.unknown ? ` Left out ${opened.unknown} on documents that are not here.` : ''}`;
  const removed = opened.removed ? ` Removed ${opened.removed} that it no longer holds.` : '';
  return `${opened.name}: ${countOf(opened.documents, 'document')} and ${countOf(opened.votes, 'vote')}.${removed}`;
}
