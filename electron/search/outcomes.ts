import { StudioError } from '#shared/errors.ts';
import type { Role } from '#shared/roles.ts';
import type { SearchResult, SourceOutcome } from '#shared/search.ts';
import type { Answer } from './dispatch.ts';

const NO_ANSWER = 'It did not answer.';

function describeAnswer({ name, result, failure }: Answer): SourceOutcome {
  if (result) return { name, status: 'ok', total: result.total, atLeast: result.isPartial || undefined };
  return { name, status: failure ? 'failed' : 'pending', total: 0, message: failure };
}

/**
 * How each source fared. A customer is not told the name of a stored source in which they found nothing, and a hub
 * does not tell them why a source failed.
 */
export function listOutcomes(answers: Answer[], role: Role, isOnHub: boolean): SourceOutcome[] {
  if (role === 'engineer') return answers.map(describeAnswer);
  const named = answers.filter(({ isLive, result }) => isLive || result?.total);
  const hasUnnamedFailure = answers.some((answer) => answer.failure && !named.includes(answer));
  return [
    ...named.map((answer) => describeAnswer(isOnHub && answer.failure ? { ...answer, failure: NO_ANSWER } : answer)),
    ...(hasUnnamedFailure ? [describeAnswer({ name: 'Another source', isLive: false, failure: NO_ANSWER })] : []),
  ];
}

/** For a measurement, which a source that is down would falsify. */
export function requireAllAnswered(result: SearchResult): SearchResult {
  const failed = result.sources.find(({ status }) => status === 'failed');
  if (failed) throw new StudioError('source', `${failed.name}: ${failed.message}`);
  return result;
}
