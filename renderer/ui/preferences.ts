import { useState } from 'react';
import { type Viewer, viewerSchema } from '#shared/roles.ts';
import { studio } from '../connection/studio.ts';
import { account, mayCall, viewer } from '../connection/viewer.ts';
import { notify, showError } from './activity.ts';

let values: Record<string, string> = {};
let isReadOnly = false;

export async function loadPreferences(): Promise<void> {
  const [stored, signedIn] = await Promise.all([studio.call('preferences.get', {}), studio.call('account.get', {})]);
  values = stored;
  account.user = signedIn?.user;
  Object.assign(viewer, viewerSchema.safeParse(account.user ?? JSON.parse(values.viewer ?? '{}')).data);
  isReadOnly = mayCall('workspace.describe') && (await studio.call('workspace.describe', {})).isReadOnly;
  if (isReadOnly)
    notify('This workspace is read-only. You can search and read, but nothing is saved.', { isLasting: true });
}

export async function switchViewer(next: Viewer): Promise<void> {
  await studio.call('preferences.set', { key: 'viewer', value: JSON.stringify(next) });
  location.reload();
}

/** Like `localStorage`, but kept in the workspace. */
export const preferences = {
  getItem: (key: string): string | null => values[key] ?? null,
  setItem(key: string, value: string): void {
    if (values[key] === value) return;
    values[key] = value;
    if (!isReadOnly) studio.call('preferences.set', { key, value }).catch(showError);
  },
};

/** A choice that survives a restart. The first is the default. */
export function useChoice<Choice extends string>(
  key: string,
  choices: readonly [Choice, ...Choice[]],
): [Choice, (choice: Choice) => void] {
  const [stored, setStored] = useState(preferences.getItem(key));
  function choose(choice: Choice): void {
    setStored(choice);
    preferences.setItem(key, choice);
  }
  return [choices.find((choice) => choice === stored) ?? choices[0], choose];
}
