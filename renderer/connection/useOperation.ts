import { skipToken, useQuery } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import type { InputOf, OperationName, OutputOf } from '#shared/contract.ts';
import { type ErrorCode, reportError } from '#shared/errors.ts';
import type { RefreshRules } from './query-cache.ts';
import { studio } from './studio.ts';

const KEPT_MS = 5 * 60_000;
/** After any other failure the last answer stays, and with it the forms that someone may be typing in. */
const GONE: ErrorCode[] = ['not-found', 'forbidden'];

export interface Answer<Value> {
  /** The last answer, which stays while the next is on its way. */
  value?: Value;
  error?: string;
  /** False while the answer to the present input has yet to arrive. */
  isCurrent: boolean;
  isFetching: boolean;
  reload(): Promise<unknown>;
}

interface OperationOptions<Value> extends RefreshRules {
  /** The answer outlives its component, so that its page shows at once when the user comes back. */
  isKept?: boolean;
  /** Replaces the plain call. */
  fetch?(signal: AbortSignal): Promise<Value>;
}

/** The answer of an operation that reads, kept up to date. Nothing is asked while the input is undefined. */
export function useOperation<Name extends OperationName>(
  name: Name,
  input: InputOf<Name> | undefined,
  { isKept, fetch, ...rules }: OperationOptions<OutputOf<Name>> = {},
): Answer<OutputOf<Name>> {
  const query = useQuery<unknown>({
    queryKey: [name, input],
    queryFn: input === undefined ? skipToken : (context) => (fetch ? fetch(context.signal) : studio.call(name, input)),
    // A kept answer may have missed changes that it ignores, so it is fetched again when its page comes back.
    staleTime: isKept ? 0 : Number.POSITIVE_INFINITY,
    gcTime: isKept ? KEPT_MS : 0,
    meta: rules,
  });
  const failure = query.error ? reportError(query.error) : undefined;
  const isGone = failure !== undefined && GONE.includes(failure.code);
  const outcome = { value: isGone ? undefined : (query.data as OutputOf<Name> | undefined), error: failure?.message };

  // Unlike `keepPreviousData`, this keeps an error too, or it would flicker while someone types to mend it.
  const lastOutcome = useRef(outcome);
  useEffect(() => {
    if (!query.isPending) lastOutcome.current = outcome;
  });

  return {
    ...(query.isPending ? lastOutcome.current : outcome),
    isCurrent: !query.isPending,
    get isFetching() {
      // A getter, as only a component that reads this should render again for every fetch.
      return query.isFetching;
    },
    reload: query.refetch,
  };
}
