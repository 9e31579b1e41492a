import type { Ground } from '../collector.ts';
import { classifyStatement } from '../failures/statements.ts';
import { LOSS, MECHANISM, TOLERATED, WRAPPER } from '../failures/vocabulary.ts';
import type { Role } from './roles.ts';
import type { PlacedFinding } from './times.ts';

const TEXT_CHARS = 1_000;

function weighTrace(causeDepth: number, isWrapped: boolean): Ground[] {
  if (causeDepth === 0) return [];
  const why = causeDepth > 1 ? `Deepest of ${causeDepth} chained causes` : 'Names an exception';
  // A framework attaches a trace to whatever reaches it, so there a trace says little.
  return [{ weight: isWrapped ? 1 : Math.min(3, 1.5 + causeDepth / 2), why }];
}

/** A warning starts from nothing, so its words have to show how grave it is. */
function weighWarning(text: string, role: Role): Ground[] {
  if (LOSS.test(text)) return [{ weight: 2.5, why: 'Says that a peer or a connection was lost' }];
  if (role === 'strain') return [{ weight: 1.5, why: 'Says that something stalls or runs short' }];
  if (TOLERATED.test(text)) return [{ weight: -0.5, why: 'The program got round it' }];
  return classifyStatement(text) ? [{ weight: 1, why: 'Says that something failed' }] : [];
}

/** What the words of a logged finding say of it. The specific goes before the general. */
export function weighWording({ message, severity, causeDepth = 0 }: PlacedFinding, role: Role): Ground[] {
  if (role === 'aftermath') return [{ weight: -2.5, why: 'Comes of being stopped or interrupted' }];
  const text = message.slice(0, TEXT_CHARS);
  const isWrapped = WRAPPER.test(text);
  const trace = weighTrace(causeDepth, isWrapped);
  // Many programs log this as a warning, since they can start the work again.
  if (role === 'exhaustion')
    return [...trace, { weight: severity === 'error' ? 3 : 6, why: 'Says that something ran out or was killed' }];
  if (MECHANISM.test(text)) return [...trace, { weight: 1.6, why: 'Says why it failed' }];
  if (role === 'caught') return trace;
  if (severity === 'warning') return [...trace, ...weighWarning(text, role)];
  return isWrapped ? [...trace, { weight: -2, why: 'Passes on another failure' }] : trace;
}
