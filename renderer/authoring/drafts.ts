import type { AuthoredType } from '#shared/authoring.ts';
import type { DocumentRef } from '#shared/documents.ts';
import { studio } from '../connection/studio.ts';
import { navigate } from '../navigation/navigation.ts';

export const WRITE_LABELS: Record<AuthoredType, string> = {
  case: 'Write a case',
  article: 'Write an article',
  faq: 'Write an FAQ entry',
  help: 'Write a help document',
};

export const openDraft = (draftId: string): void => navigate({ page: 'knowledge', knowledgeTab: 'documents', draftId });

export async function startDraft(type: AuthoredType, origins: DocumentRef[] = []): Promise<void> {
  openDraft((await studio.call('authoring.start', { type, origins })).id);
}
