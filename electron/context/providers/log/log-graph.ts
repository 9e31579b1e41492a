import { type ContextCollector, definedValues, type Ground } from '../../collector.ts';
import { hostNode, peerNode, serviceNode } from '../../infrastructure-nodes.ts';
import { collectFailure } from '../../trace-nodes.ts';
import type { LogDigest, LogSummary, Writer } from './log-summary.ts';
import { peersIn } from './peers.ts';

/** Besides those with findings, only the busiest components are worth a node. */
const QUIET_COMPONENTS = 5;
const UNDERSTATED: Ground = { weight: -0.3, why: 'Logged as information' };

/** `app.log`, `app.log.1` and `app-2024-05-01.log` were all written by `app`. */
function programNamedBy(fileName: string): string {
  const base = fileName.slice(fileName.lastIndexOf('/') + 1);
  return base.replace(/ \(\d+\)/, '').replace(/(?:[._-](?:log|txt|out|jsonl?|ndjson|clef|gz|xz|\d+))+$/i, '') || base;
}

/** The class of `org.example.billing.InvoiceJob`, or the class and method of `o.e.InvoiceJob.run`. */
const componentLabel = (name: string): string => /(?:^|\.)([A-Z][\w$]*(?:\.[a-z]\w*)?)$/.exec(name)?.[1] ?? name;

export const collectLog = (collector: ContextCollector, summary: LogSummary, fileName: string): void =>
  collectDigest(collector, summary.digest(), fileName);

/** Draws host, process, component, exception and cause. */
export function collectDigest(collector: ContextCollector, digest: LogDigest, fileName: string): void {
  const { problems } = digest;
  collector.period = digest.period;
  const writers = [...digest.writers].sort((a, b) => b.records - a.records);
  const drawn = new Set(problems.map(({ writer }) => writer));
  for (const writer of writers.filter((quiet) => !drawn.has(quiet)).slice(0, QUIET_COMPONENTS)) drawn.add(writer);
  const processes = new Set(writers.map(({ process }) => process).filter(Boolean));
  const defaultProcess = processes.size === 1 ? [...processes][0] : undefined;

  const nameProgram = (writer: Writer) => writer.process ?? defaultProcess ?? programNamedBy(fileName);

  const nodes = new Map<Writer, string>();
  for (const writer of writers) {
    const { host, component, records } = writer;
    const counts = { 'Log records': records };
    const process = writer.process ?? defaultProcess;
    // A file's name is a label, but no evidence of what the service is called.
    const service = serviceNode(collector, nameProgram(writer), { counts, attributes: { Service: process } });
    if (host) collector.link(hostNode(collector, host, { counts }), service, 'runs');
    nodes.set(writer, service);
    if (!component || !drawn.has(writer)) continue;
    const node = collector.object('Component', process ? `${process.toLowerCase()}/${component}` : component, {
      [process ? 'answersTo' : 'mayBe']: [`logger:${component}`],
      label: componentLabel(component),
      properties: { Name: component },
      attributes: { Logger: component },
      counts,
    });
    collector.link(service, node, 'contains');
    nodes.set(writer, node);
  }

  for (const problem of problems) {
    const { writer, template, severity, count, line, example, occurrences, requestIds } = problem;
    const nodeId = nodes.get(writer) ?? '';
    const headlines = example.split('\n').filter((text) => !/^\s+(?:at|File) /.test(text));
    const peers = headlines.slice(0, 20).flatMap((text) => peersIn(text.slice(0, 2_000)));
    const involves = peers.map(({ name, address }) => peerNode(collector, name, address));
    for (const peer of involves) collector.link(nodeId, peer, 'connects to');
    const attributes = definedValues({ Logger: writer.component, ...problem.attributes });
    collectFailure(collector, {
      severity,
      count,
      line,
      example,
      occurrences,
      requestIds,
      message: template,
      nodeId,
      involves,
      attributes,
      isTemplate: true,
      service: nameProgram(writer),
      place: problem.place,
      grounds: problem.isUnderstated ? [UNDERSTATED] : undefined,
    });
  }
}
