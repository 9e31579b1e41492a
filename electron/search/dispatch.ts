import { describeError } from '#shared/errors.ts';
import { formatDuration } from '#shared/wording.ts';
import type { Repository, RepositoryQuery, RepositoryResult } from '../sources/repository.ts';

export interface Answer {
  name: string;
  isLive: boolean;
  /** Neither is set while the source is still being asked. */
  result?: RepositoryResult;
  failure?: string;
}

async function ask(repository: Repository, query: RepositoryQuery): Promise<Pick<Answer, 'result' | 'failure'>> {
  const { timeoutMs } = repository;
  const deadline = new AbortController();
  const giveUp = () => deadline.abort();
  const timer = timeoutMs && setTimeout(giveUp, timeoutMs);
  query.signal?.addEventListener('abort', giveUp);
  try {
    return { result: await repository.search(query, deadline.signal) };
  } catch (error) {
    return {
      failure: deadline.signal.aborted
        ? `It did not answer within ${formatDuration(timeoutMs ?? 0)}.`
        : describeError(error),
    };
  } finally {
    clearTimeout(timer);
    query.signal?.removeEventListener('abort', giveUp);
  }
}

/**
 * Asks all the repositories at once, each within its own time. One that fails never costs the others. While remote
 * ones are still out, `onSome` hears of the answers so far.
 */
export async function dispatch(
  repositories: Repository[],
  query: RepositoryQuery,
  onSome?: (answers: Answer[]) => void,
): Promise<Answer[]> {
  const answers: Answer[] = repositories.map(({ name, isLive = false }) => ({ name, isLive }));
  const asked = repositories.map(async (repository, index) =>
    Object.assign(answers[index] ?? {}, await ask(repository, query)),
  );
  const report = () =>
    !query.signal?.aborted && answers.some(({ result, failure }) => !result && !failure) && onSome?.(answers);

  const isRemote = (_: unknown, index: number) => repositories[index]?.timeoutMs !== undefined;
  await Promise.all(asked.filter((answer, index) => !isRemote(answer, index)));
  report();
  await Promise.all(asked.filter(isRemote).map((answer) => answer.then(report)));
  await completeCounts(answers, query);
  query.signal?.throwIfAborted();
  return answers;
}

/** A value that is frequent in one source has to be counted in all. */
async function completeCounts(answers: Answer[], { criteria, isOnlyCounted }: RepositoryQuery): Promise<void> {
  const uncounted = isOnlyCounted ? [] : answers.filter(({ result }) => result?.total && result.prepareCounts);
  if (uncounted.length === 0) return;
  const values = [...answers.flatMap(({ result }) => result?.frequentValues() ?? []), ...criteria];
  await Promise.all(
    uncounted.map((answer) =>
      answer.result
        ?.prepareCounts?.(values)
        .catch((error: unknown) => Object.assign(answer, { result: undefined, failure: describeError(error) })),
    ),
  );
}
