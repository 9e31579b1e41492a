import { shorten } from '#shared/wording.ts';
import { type CollectedContext, ContextCollector, definedValues } from '../collector.ts';
import { extractAttributes } from '../extraction/text-attributes.ts';
import type { PlacedFinding, ZonedReading } from '../model/times.ts';
import { listAddresses } from './addresses.ts';
import { ClusterState } from './cluster-state.ts';
import { type Evidence, findRoot, type Rule } from './evidence.ts';
import { listFailedCalls } from './failed-calls.ts';
import { type Fault, isBroken, joinParts } from './faults.ts';
import { containerNode, objectNode } from './object-nodes.ts';
import type { ClusterObject } from './objects.ts';
import { findLogWriters, PodLogs } from './pod-logs.ts';
import { findCallFault, relateFaults } from './problems.ts';
import { judgeClaims } from './rules/claims.ts';
import { judgeConditions } from './rules/conditions.ts';
import { judgeEvents } from './rules/events.ts';
import { judgeNetwork } from './rules/network.ts';
import { judgeNodes } from './rules/nodes.ts';
import { judgePods, judgeSystemPods } from './rules/pods.ts';
import { judgeServices } from './rules/services.ts';
import { judgeSettings } from './rules/settings.ts';
import { judgeQuotas, judgeWorkloads } from './rules/workloads.ts';

export interface Diagnosis {
  /** The nodes and links that follow from several attachments together. */
  context: CollectedContext;
  /** Takes the place of the findings that were given. */
  findings: PlacedFinding[];
}

/** From the bottom up, so that each rule knows what is broken beneath the things that it judges. */
const RULES: Rule[] = [
  judgeNodes,
  judgeClaims,
  judgeSystemPods,
  judgePods,
  judgeWorkloads,
  judgeQuotas,
  judgeConditions,
  judgeServices,
  judgeSettings,
  judgeNetwork,
  judgeEvents,
];

const HEADLINE_CHARS = 160;
const MOST_INVOLVED = 20;
const MOST_QUOTED_EVENTS = 8;

const keyProblem = ({ kind, namespace, name }: ClusterObject): string => `cluster:${kind}/${namespace ?? ''}/${name}`;

/** The window shows a headline alone, so it keeps the mechanism. A long one ends before a remark or a piece of advice. */
function abridge(message: string): string {
  if (message.length <= HEADLINE_CHARS) return message;
  const end = Math.max(...[' (', ', so '].map((opening) => message.lastIndexOf(opening, HEADLINE_CHARS)));
  return end > HEADLINE_CHARS / 2 ? message.slice(0, end) : shorten(message, HEADLINE_CHARS);
}

function applyRules(evidence: Evidence): Fault[] {
  return RULES.flatMap((rule) => {
    const faults = rule(evidence);
    for (const fault of faults.filter(isBroken)) {
      const workload = evidence.state.findWorkload(fault.subject);
      if (!evidence.broken.has(workload)) evidence.broken.set(workload, fault);
    }
    return faults;
  });
}

/** Goes through a collector of its own, which cleans the text as it does any provider's. */
function reportFault(state: ClusterState, graph: ContextCollector, fault: Fault): PlacedFinding[] {
  const { subject, container, headline, count = 1, place = subject } = fault;
  const message = joinParts(headline, fault.detail);
  const workload = state.findWorkload(subject);
  const root = findRoot(state, fault);
  const involved = [...new Set([subject, workload, root, ...(fault.involves ?? [])])].slice(0, MOST_INVOLVED);
  const warnings = subject.events.filter(({ isWarning }) => isWarning).slice(0, MOST_QUOTED_EVENTS);
  const nodeId = container ? containerNode(graph, subject, container) : objectNode(graph, subject);
  const collector = new ContextCollector();
  collector.finding({
    severity: isBroken(fault) ? 'error' : 'warning',
    basis: 'state',
    message,
    headline: abridge(message),
    example: [message, ...warnings.map((event) => joinParts(event.reason, event.message))].join('\n'),
    count,
    nodeId,
    involves: involved.map((object) => objectNode(graph, object)).filter((id) => id !== nodeId),
    line: place.line,
    grounds: fault.grounds,
    problemKey: isBroken(fault) ? keyProblem(root) : undefined,
    attributes: [...extractAttributes(message), ...definedValues({ ErrorCode: fault.code })],
  });
  const times = [...new Set(fault.times)].filter((time) => time !== undefined).sort((a, b) => a - b);
  return collector.collected().findings.map(({ occurrences, ...finding }) => ({
    ...finding,
    attachment: place.attachment,
    first: times[0],
    last: times.at(-1),
    times: times.map((time) => [time, 1]),
  }));
}

/** Ties the findings of logs to the pods that wrote them, and to the problems that they follow from. */
function tieFindings(
  evidence: Evidence,
  graph: ContextCollector,
  writers: Map<string, ClusterObject>,
  findings: PlacedFinding[],
): PlacedFinding[] {
  const { state, broken, calls } = evidence;
  const callFaults = new Map(
    calls.filter(({ isOngoing }) => isOngoing).map((call) => [call.finding, findCallFault(evidence, call)]),
  );
  const lastWords = new Set(state.list('Pod').map((pod) => evidence.logs.findLastWords(pod)));
  return findings.map((finding) => {
    const writer = writers.get(finding.attachment);
    const ownFault = writer && lastWords.has(finding) ? broken.get(state.findWorkload(writer)) : undefined;
    const cause = callFaults.get(finding) ?? ownFault;
    return {
      ...finding,
      involves: writer ? [objectNode(graph, writer), ...finding.involves] : finding.involves,
      problemKey: cause ? keyProblem(findRoot(state, cause)) : finding.problemKey,
    };
  });
}

/** Draws what no single attachment shows: whose pod each is, and which pod wrote each log. */
function drawRelations(
  { state, addresses }: Evidence,
  graph: ContextCollector,
  writers: Map<string, ClusterObject>,
  readings: ZonedReading[],
): void {
  for (const pod of state.list('Pod').filter(({ owner }) => !owner)) {
    const workload = state.findWorkload(pod);
    if (workload.kind !== 'Deployment') graph.link(objectNode(graph, workload), objectNode(graph, pod), 'owns');
  }
  for (const { workload, service } of addresses) {
    if (service) graph.link(objectNode(graph, workload), objectNode(graph, service), 'connects to');
  }
  for (const { report, context } of readings) {
    const writer = writers.get(report.name);
    if (!writer) continue;
    for (const { id } of context.nodes.filter(({ objectClass }) => objectClass.kind === 'Service'))
      graph.link(objectNode(graph, writer), id, 'runs');
  }
}

/** Judges the state of a cluster from all attachments together. */
export function diagnoseCluster(readings: ZonedReading[], findings: PlacedFinding[]): Diagnosis {
  const graph = new ContextCollector();
  const state = new ClusterState(readings);
  if (state.objects.length === 0) return { context: graph.collected(), findings };

  const writers = findLogWriters(state, readings);
  const logs = new PodLogs(state, writers, findings);
  const addresses = listAddresses(state);
  const calls = listFailedCalls(state, addresses, logs, findings);
  const evidence: Evidence = { state, logs, addresses, calls, broken: new Map() };
  const faults = relateFaults(evidence, applyRules(evidence));

  drawRelations(evidence, graph, writers, readings);
  const diagnosed = [
    ...faults.flatMap((fault) => reportFault(state, graph, fault)),
    ...tieFindings(evidence, graph, writers, findings),
  ];
  return { context: graph.collected(), findings: diagnosed };
}
