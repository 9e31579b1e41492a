import { useRef, useState } from 'react';
import type { Draft, DraftContent } from '#shared/authoring.ts';
import { editCachedAnswer } from '../connection/query-cache.ts';
import { createSaveQueue } from '../connection/save-queue.ts';
import { callWhileTyping, studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';

/** The text in the editor, and the stored version that it grew from. */
interface WorkingCopy {
  content: DraftContent;
  version: string;
  isSaved: boolean;
}

/** A draft whose edits show at once and save themselves. `check` is of the last saved text. */
export function useDraft(id: string) {
  const [saves] = useState(createSaveQueue);
  const [editor] = useState(() => crypto.randomUUID());
  const workingCopy = useRef<WorkingCopy>(undefined);

  async function fetchDraft(signal: AbortSignal): Promise<Draft> {
    const stored = await saves.read(() => studio.call('authoring.get', { id }));
    // A fetch that was given up is never shown, so the next edit must not build on it.
    signal.throwIfAborted();
    // Text that could not be saved stays in the editor, and goes with the next edit.
    if (workingCopy.current?.isSaved === false) return { ...stored, ...workingCopy.current.content };
    const { title, text, attributes, version } = stored;
    workingCopy.current = { content: { title, text, attributes }, version, isSaved: true };
    return stored;
  }
  const fetchCheck = () => saves.read(() => studio.call('authoring.check', { id }));
  const draft = useOperation('authoring.get', { id }, { fetch: fetchDraft });
  const check = useOperation('authoring.check', { id }, { fetch: fetchCheck });

  async function edit(change: Partial<DraftContent>): Promise<void> {
    const copy = workingCopy.current;
    if (!copy) return;
    copy.content = { ...copy.content, ...change };
    editCachedAnswer('authoring.get', { id }, (shown) => ({ ...shown, ...change }));
    await saves.add(async () => {
      copy.isSaved = false;
      const base = { version: copy.version, editor };
      const { version, isConflict } = await callWhileTyping('authoring.save', { id, content: copy.content, base });
      copy.isSaved = true;
      if (!isConflict) copy.version = version;
    });
  }

  /** Takes a step of the workflow once the edits before it are saved. */
  async function step(take: () => Promise<unknown>): Promise<void> {
    await saves.whenSaved();
    await take();
  }

  const reload = () => Promise.all([draft.reload(), check.reload()]);
  return { draft: draft.value, check: check.value, error: draft.error ?? check.error, reload, edit, step };
}

export type DraftSession = ReturnType<typeof useDraft>;
