import type { DefinitionRef } from '#shared/definitions.ts';
import { studio } from '../connection/studio.ts';
import { notify } from '../ui/activity.ts';

export const fetchDefinitionText = async ({ kind, name }: DefinitionRef): Promise<string> =>
  (await studio.call('definitions.get', { kind, name })).text;

export async function deleteDefinition({ kind, name }: DefinitionRef): Promise<void> {
  const text = await fetchDefinitionText({ kind, name });
  await studio.call('definitions.delete', { kind, name });

  notify(`${name} was deleted.`, { undo: () => studio.call('definitions.put', { text }) });
}
