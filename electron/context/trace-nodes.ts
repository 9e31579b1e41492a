import type { ContextCollector, FindingFacts } from './collector.ts';
import { parseStackTraces } from './extraction/stack-traces.ts';
import { extractAttributes } from './extraction/text-attributes.ts';
import { originOf, shortTypeName, type Thrown, type Trace } from './extraction/thrown.ts';

const SHOWN_FRAMES = 12;

/** The trace that says most: one with frames before one without, then the one with more causes. */
export function mainTrace(lines: string[]): Trace | undefined {
  const weight = (trace: Trace) => trace.length + (trace.some(({ frames }) => frames.length) ? 100 : 0);
  return parseStackTraces(lines).sort((a, b) => weight(b) - weight(a))[0];
}

export const describeThrown = ({ type, message }: Thrown): string => (message ? `${type}: ${message}` : type);

function exceptionNode(collector: ContextCollector, thrown: Thrown): string {
  const origin = originOf(thrown);
  // Two IOExceptions from different places are different faults.
  return collector.object('Exception', origin ? `${thrown.type} at ${origin}` : thrown.type, {
    label: shortTypeName(thrown.type),
    className: thrown.type,
    properties: { Type: thrown.type, Message: thrown.message, Stack: thrown.frames.slice(0, SHOWN_FRAMES).join('\n') },
    attributes: { ExceptionType: thrown.type, StackFrame: origin },
  });
}

/**
 * Collects a failure of `facts.nodeId` with the attributes in its text. Where `example` holds a stack trace, the
 * exception and its causes become nodes and the finding moves to the root cause.
 */
export function collectFailure(collector: ContextCollector, facts: FindingFacts, known?: Trace): void {
  const text = facts.example ?? facts.message;
  const trace = known ?? mainTrace(text.split('\n')) ?? [];
  const chain = [facts.nodeId];
  for (const thrown of trace) {
    const exception = exceptionNode(collector, thrown);
    collector.link(chain.at(-1), exception, chain.length === 1 ? 'raises' : 'caused by');
    chain.push(exception);
  }
  const root = trace.at(-1);
  const namesRoot = !root || facts.message.includes(shortTypeName(root.type));
  collector.finding({
    ...facts,
    message: namesRoot
      ? facts.message
      : [facts.message.slice(0, 300), describeThrown(root)].filter(Boolean).join(' — '),
    nodeId: chain.at(-1) ?? facts.nodeId,
    involves: [...(facts.involves ?? []), ...chain.slice(0, -1)],
    causeDepth: Math.max(trace.length, facts.causeDepth ?? 0),
    attributes: [...extractAttributes(text), ...(facts.attributes ?? [])],
  });
}
