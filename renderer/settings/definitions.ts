import type { DefinitionRef } from '#shared/definitions.ts';
import { studio } from '../connection/studio.ts';
import { notify } from '../ui/activity.ts';

export const textOf = async ({ kind, name }: DefinitionRef): Promise<string> =>
  (await studio.call('definitions.get', { kind, name })).text;

export async function deleteDefinition({ kind, name }: DefinitionRef, onChange: () => unknown): Promise<void> {
  const text = await textOf({ kind, name });
  await studio.call('definitions.delete', { kind, name });
  onChange();
  notify(`${name} was deleted.`, { undo: () => studio.call('definitions.put', { text }).then(onChange) });
}
