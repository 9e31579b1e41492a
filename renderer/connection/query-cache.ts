import { notifyManager, type Query, QueryClient } from '@tanstack/react-query';
import { contract, type InputOf, type OperationName, type OutputOf } from '#shared/contract.ts';
import type { Topic } from '#shared/operations/operation.ts';

export type RefreshRules = {
  /** Topics that the operation reads, but whose changes should not replace the answer that is shown. */
  ignores?: readonly Topic[];
  /** Only the user's own changes replace the answer, so that rows do not move while someone works through them. */
  ignoresOthers?: boolean;
  /** A change does not wait for this answer to be fetched again. */
  isSlow?: boolean;
};

declare module '@tanstack/react-query' {
  interface Register {
    queryKey: readonly [name: OperationName, input: unknown];
    queryMeta: RefreshRules;
  }
}

/** It lives in memory only. Signing out and switching the role load the page anew, which drops every answer. */
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      // The core runs on this computer, so it answers without a network.
      networkMode: 'always',
      retry: false,
      refetchOnWindowFocus: false,
      refetchOnReconnect: false,
    },
  },
});

// Text fields show cached values. If React heard of an edit only after the key event, the caret would jump to the end.
notifyManager.setScheduler((notify) => notify());

const listReadTopics = (name: OperationName): readonly Topic[] => contract[name].reads ?? [];

/** Fetches again what is shown of these topics, and resolves once the quick answers have arrived. */
export async function invalidate(topics: readonly Topic[], madeBy: 'user' | 'others' = 'user'): Promise<void> {
  if (topics.length === 0) return;
  function isAffected({ queryKey: [name], meta }: Query): boolean {
    if (meta?.ignoresOthers && madeBy === 'others') return false;
    return listReadTopics(name as OperationName).some(
      (topic) => topics.includes(topic) && !meta?.ignores?.includes(topic),
    );
  }
  // A first fetch that is still under way may have read the old state, and invalidating alone would not repeat it.
  await queryClient.cancelQueries({ predicate: isAffected });
  void queryClient.invalidateQueries({ predicate: (query) => isAffected(query) && Boolean(query.meta?.isSlow) });
  await queryClient.invalidateQueries({ predicate: (query) => isAffected(query) && !query.meta?.isSlow });
}

export const getCachedAnswer = <Name extends OperationName>(name: Name, input: InputOf<Name>) =>
  queryClient.getQueryData<OutputOf<Name>>([name, input]);

/** Shows an edit before it has been saved. */
export function editCachedAnswer<Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
  edit: (answer: OutputOf<Name>) => OutputOf<Name>,
): void {
  const answer = getCachedAnswer(name, input);
  if (answer !== undefined) queryClient.setQueryData<unknown>([name, input], edit(answer));
}

/** Tells the listener when an answer has been replaced by one that differs, before React renders it. */
export function onAnswerChanged<Name extends OperationName>(
  name: Name,
  listener: (answer: OutputOf<Name>, before: OutputOf<Name>) => unknown,
): void {
  const known = new WeakMap<object, OutputOf<Name>>();
  queryClient.getQueryCache().subscribe(({ query }) => {
    if (query.queryKey[0] !== name) return;
    const before = known.get(query);
    known.set(query, query.state.data);
    if (before !== undefined && before !== query.state.data) listener(query.state.data, before);
  });
}
