import { useCallback, useEffect, useRef, useState } from 'react';
import type { Draft, DraftCheck, DraftContent } from '#shared/authoring.ts';
import { messageOf } from '#shared/errors.ts';
import { studio } from '../connection/studio.ts';
import { refreshSources, searchAgain, useSources } from '../sources/store.ts';

/** The checks run once typing has paused for this long. */
const SETTLED_MS = 400;

/** A draft whose edits show at once and save themselves. `check` is of the last saved text. */
export function useDraft(id: string) {
  const [state, setState] = useState<{ draft?: Draft; check?: DraftCheck; error?: string }>({});
  const saving = useRef<Promise<unknown>>(Promise.resolve());
  /** The text in the editor, and the stored version that it grew from. */
  const shown = useRef<{ content: DraftContent; version: string }>(undefined);
  const [editor] = useState(() => crypto.randomUUID());
  const sourcesRevision = useSources(({ revision }) => revision);
  const settling = useRef<ReturnType<typeof setTimeout>>(undefined);

  const reload = useCallback(async () => {
    const edits = saving.current;
    try {
      await edits;
      const [draft, check] = await Promise.all([
        studio.call('authoring.get', { id }),
        studio.call('authoring.check', { id }),
      ]);
      // After a later edit this is old, and that edit loads it again.
      if (edits !== saving.current) return;
      const { title, text, attributes, version } = draft;
      shown.current = { content: { title, text, attributes }, version };
      setState({ draft, check });
    } catch (error) {
      setState((before) => ({ ...before, error: messageOf(error) }));
    }
  }, [id]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a sync with the hub may have changed the draft
  useEffect(() => {
    void reload();
    return () => clearTimeout(settling.current);
  }, [reload, sourcesRevision]);

  async function edit(change: Partial<DraftContent>): Promise<void> {
    const own = shown.current;
    if (!own) return;
    setState(({ draft, check }) => ({ check, draft: draft && { ...draft, ...change } }));
    own.content = { ...own.content, ...change };
    const saved = saving.current.then(async () => {
      const base = { version: own.version, editor };
      const { version, isConflict } = await studio.call('authoring.save', { id, content: own.content, base });
      if (!isConflict) own.version = version;
    });
    saving.current = saved.catch(() => {});
    await saved;
    clearTimeout(settling.current);
    settling.current = setTimeout(reload, SETTLED_MS);
  }

  /** Takes a step of the workflow once the edits before it are saved. */
  async function step(take: () => Promise<unknown>): Promise<void> {
    await saving.current;
    await take();
    await Promise.all([reload(), refreshSources()]);
    searchAgain();
  }

  return { ...state, reload, edit, step };
}

export type DraftSession = ReturnType<typeof useDraft>;
