/** Saves edits one after the other, and keeps a read from bringing back text from before the last key press. */
export function createSaveQueue() {
  let lastSave: Promise<unknown> = Promise.resolve();

  return {
    add<Result>(save: () => Promise<Result>): Promise<Result> {
      const saved = lastSave.then(save);
      lastSave = saved.catch(() => {});
      return saved;
    },
    whenSaved: (): Promise<unknown> => lastSave,
    /** Reads once all edits are saved, and starts over if another edit was made meanwhile. */
    async read<Value>(fetch: () => Promise<Value>): Promise<Value> {
      for (;;) {
        const awaited = lastSave;
        await awaited;
        const value = await fetch();
        if (awaited === lastSave) return value;
      }
    },
  };
}
