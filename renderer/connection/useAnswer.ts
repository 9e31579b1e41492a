import { useCallback, useEffect, useState } from 'react';
import type { InputOf, OperationName, OutputOf } from '#shared/contract.ts';
import { messageOf } from '#shared/errors.ts';
import { studio } from './studio.ts';

interface Answer<Value> {
  /** The last answer, which stays while the next is on its way. */
  value?: Value;
  error?: string;
  isCurrent: boolean;
  reload(): void;
}

/** Calls an operation whenever its input changes, and not while there is none. A late answer never replaces a newer one. */
export function useAnswer<Name extends OperationName>(
  name: Name,
  input: InputOf<Name> | undefined,
): Answer<OutputOf<Name>> {
  const [attempt, setAttempt] = useState(0);
  const [answer, setAnswer] = useState<{ request?: string; value?: OutputOf<Name>; error?: string }>({});
  const request = JSON.stringify({ input, attempt });

  useEffect(() => {
    const asked = JSON.parse(request).input;
    if (!asked) return;
    let isWanted = true;
    studio.call(name, asked).then(
      (value) => isWanted && setAnswer({ request, value }),
      (error: unknown) => isWanted && setAnswer({ request, error: messageOf(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, [name, request]);

  const reload = useCallback(() => setAttempt((count) => count + 1), []);
  return {
    value: answer.value,
    error: answer.error,
    isCurrent: answer.request === request,
    reload,
  };
}
