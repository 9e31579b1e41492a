import { create } from 'zustand';
import type { Incident, StoredAttachment } from '#shared/incidents.ts';
import { studio } from '../connection/studio.ts';

export interface Viewed {
  incidentId: string;
  attachment: StoredAttachment;
  line?: number;
}

export const useViewer = create<{ viewed?: Viewed }>(() => ({}));

export function viewAttachment(incident: Incident, name: string, line?: number): void {
  const attachment = incident.attachments.find((candidate) => candidate.name === name);
  if (attachment) useViewer.setState({ viewed: { incidentId: incident.id, attachment, line } });
}

export const closeViewer = (): void => useViewer.setState({ viewed: undefined });

export const saveCopy = (incidentId: string, { id, name }: StoredAttachment): Promise<boolean> =>
  studio.saveFile(name, (target) => studio.call('attachments.save', { incidentId, attachmentId: id, target }));
