import { countOf } from '#shared/wording.ts';
import type { ContextCollector, Ground } from '../collector.ts';
import { isoMoment, occurredAt } from '../occurrences.ts';
import { collectFailure } from '../trace-nodes.ts';
import type { RunFailure } from './run-failures.ts';
import type { Step } from './run-reader.ts';
import { RUN_SIGNS, RUN_WEIGHTS, type RunSign } from './run-signs.ts';

/** A sign that weighs less is counted, but not worth the reader's time. */
const TELLING_WEIGHT = 0.4;

/** With this, an ordinary statement scores about as much as an error in a log, and a bare summary less. */
const LEVEL_WITH_LOGS: Ground = { weight: -1 };

const toGrounds = (signs: RunSign[]): Ground[] =>
  signs.map((sign) => {
    const weight = RUN_WEIGHTS[sign];
    const isKind = sign === signs[0];
    return { weight, why: isKind || Math.abs(weight) >= TELLING_WEIGHT ? RUN_SIGNS[sign].why : undefined };
  });

const endsRun = (sign: RunSign): boolean => ['summary', 'beforeSummary', 'afterSummary'].includes(sign);

/** Draws the steps that failed below `source`, the node of the whole text, and collects the failures. */
export function collectRun(collector: ContextCollector, source: string, failures: RunFailure[]): void {
  function drawStep({ name, outcome, start, end }: Step): string {
    if (!name || outcome !== 'failed') return source;
    const properties = { Command: name, Outcome: 'Failed', Output: countOf(end - start, 'line') };
    const node = collector.object('Step', `${source}/${start}`, { label: name, properties });
    collector.link(source, node, 'contains');
    return node;
  }

  for (const { statement, severity, signs, message, example, count } of failures) {
    collectFailure(collector, {
      severity,
      message,
      example,
      count,
      line: statement.line,
      nodeId: drawStep(statement.step),
      occurrences: occurredAt(isoMoment(statement.time)),
      basis: 'statement',
      grounds: [LEVEL_WITH_LOGS, ...toGrounds(signs)],
      problemKey:
        severity === 'error' && (statement.step.outcome || signs.some(endsRun))
          ? `${source}/${statement.step.start}`
          : undefined,
    });
  }
}
