import { shorten } from '#shared/wording.ts';
import type { ContextCollector, FindingFacts } from './collector.ts';
import { parseStackTraces } from './extraction/stack-traces.ts';
import { extractAttributes, traceAttributes } from './extraction/text-attributes.ts';
import { findOrigin, listStackFrames, shortTypeName, type Thrown, type Trace } from './extraction/thrown.ts';

const SHOWN_FRAMES = 12;
/** As much of a message as a list of findings shows. */
const LEADING_CHARS = 300;
/** A longer message around an exception is a framework's boilerplate more often than not. */
const LONGEST_LEAD_IN = 100;

/** The trace that says most: one with frames before one without, then the one with more causes. */
export function mainTrace(lines: string[]): Trace | undefined {
  const weight = (trace: Trace) => trace.length + (trace.some(({ frames }) => frames.length) ? 100 : 0);
  return parseStackTraces(lines).sort((a, b) => weight(b) - weight(a))[0];
}

export const describeThrown = ({ type, message }: Thrown): string => [type, message].filter(Boolean).join(': ');

function exceptionNode(collector: ContextCollector, thrown: Thrown): string {
  const origin = findOrigin(thrown);
  // Two IOExceptions from different places are different faults.
  return collector.object('Exception', origin ? `${thrown.type} at ${origin}` : thrown.type, {
    label: shortTypeName(thrown.type),
    className: thrown.type,
    properties: { Type: thrown.type, Message: thrown.message, Stack: thrown.frames.slice(0, SHOWN_FRAMES).join('\n') },
    attributes: { ExceptionType: thrown.type, StackFrame: origin },
  });
}

/** Adds the root cause to a message that lacks it: behind a short message, and in front of a long one. */
function withRootCause(message: string, firstLine: string, root: Thrown): string {
  const typeAt = message.indexOf(shortTypeName(root.type));
  // A template has placeholders in the root's message, so the line as it was written is asked too.
  const opening = root.message.slice(0, 40);
  const saysRoot = typeAt >= 0 && (message.includes(opening) || firstLine.includes(opening));
  if (saysRoot && (typeAt <= LONGEST_LEAD_IN || message.length <= LEADING_CHARS)) return message;
  const cause = describeThrown(root);
  if (message === root.message) return cause;
  const fitsBehind = message.length <= LONGEST_LEAD_IN && message.length + cause.length < LEADING_CHARS;
  const parts = fitsBehind ? [message, cause] : [shorten(cause, LEADING_CHARS), message];
  return parts.filter(Boolean).join(' — ');
}

function writeHeadline(root: Thrown): string | undefined {
  const type = shortTypeName(root.type);
  if (root.message) return `${type}: ${root.message}`;
  return root.frames.length ? `${type} in ${findOrigin(root)}` : undefined;
}

/**
 * Collects a failure of `facts.nodeId` with the attributes in its text. Where `example` holds a stack trace, the
 * exception and its causes become nodes and the finding moves to the root cause.
 */
export function collectFailure(collector: ContextCollector, facts: FindingFacts, known?: Trace): void {
  const text = facts.example ?? facts.message;
  const lines = text.split('\n');
  const whole = known ?? mainTrace(lines) ?? [];
  const trace = whole.filter(({ type }) => type);
  const chain = [facts.nodeId];
  for (const thrown of trace) {
    const exception = exceptionNode(collector, thrown);
    collector.link(chain.at(-1), exception, chain.length === 1 ? 'raises' : 'caused by');
    chain.push(exception);
  }
  const root = trace.at(-1);
  const deepest = [...whole].reverse().find(({ frames }) => frames.length);
  collector.finding({
    ...facts,
    message: root ? withRootCause(facts.message, lines[0] ?? '', root) : facts.message,
    headline: facts.headline ?? (root && writeHeadline(root)),
    frames: facts.frames ?? (deepest && listStackFrames(deepest)),
    nodeId: chain.at(-1) ?? facts.nodeId,
    involves: [...(facts.involves ?? []), ...chain.slice(0, -1)],
    causeDepth: Math.max(trace.length, facts.causeDepth ?? 0),
    attributes: [...extractAttributes(text), ...(known ? [] : traceAttributes(trace)), ...(facts.attributes ?? [])],
  });
}
