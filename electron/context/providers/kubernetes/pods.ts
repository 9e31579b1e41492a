import { isJsonObject, type JsonObject, objectsAt, textAt, valueAt } from '../../../intake/json.ts';
import { definedValues } from '../../collector.ts';
import { isoMoment, occurredAt } from '../../occurrences.ts';
import { collectFailure } from '../../trace-nodes.ts';
import { containerNode, type ObjectRef, objectNode, type Reader } from './objects.ts';

const ORDINARY_WAITING = ['ContainerCreating', 'PodInitializing'];

function settingsOf(container: JsonObject): Record<string, string | undefined> {
  const limits = valueAt(container, 'resources.limits');
  return {
    Image: textAt(container, 'image'),
    ...Object.fromEntries(
      Object.keys(isJsonObject(limits) ? limits : {}).map((resource) => [
        `Limit of ${resource}`,
        textAt(limits, resource),
      ]),
    ),
    ...Object.fromEntries(
      objectsAt(container, 'env').map((variable) => [`$${textAt(variable, 'name')}`, textAt(variable, 'value')]),
    ),
  };
}

/** A pod's phase says `Running` while its containers crash, so it is their states that are read. */
function collectContainerState(
  { collector, lineOf }: Reader,
  pod: ObjectRef,
  status: JsonObject,
  since: string | undefined,
): void {
  const name = textAt(status, 'name') ?? 'unnamed';
  const restarts = Number(status.restartCount ?? 0);
  const waiting = textAt(status, 'state.waiting.reason');
  const ended = valueAt(status, 'state.terminated') ?? valueAt(status, 'lastState.terminated');
  const [exitCode = '0', endReason] = [textAt(ended, 'exitCode'), textAt(ended, 'reason')];
  const isRunning = valueAt(status, 'state.running') !== undefined;
  const state = waiting ?? (isRunning ? 'Running' : endReason);
  const nodeId = containerNode(collector, pod, name, { properties: { State: state, Restarts: String(restarts) } });

  const isStuck = waiting !== undefined && !ORDINARY_WAITING.includes(waiting);
  const exit =
    exitCode === '0'
      ? undefined
      : `exited with code ${exitCode}${endReason && endReason !== 'Error' ? ` (${endReason})` : ''}`;
  if (!isStuck && !exit) return;
  const detail = exit ?? textAt(status, 'state.waiting.message');
  const message = `Container ${name} ${isStuck ? `is in ${waiting}${detail ? `: ${detail}` : ''}` : exit}`;
  collectFailure(collector, {
    severity: isRunning ? 'warning' : 'error',
    message,
    example: [message, textAt(ended, 'message')].filter(Boolean).join('\n'),
    count: Math.max(1, restarts),
    nodeId,
    involves: [objectNode(collector, pod)],
    line: lineOf(status),
    causeDepth: Number(endReason === 'OOMKilled'),
    occurrences: occurredAt(isoMoment(textAt(ended, 'finishedAt') ?? since)),
    attributes: definedValues({ ErrorCode: isStuck ? waiting : undefined }),
  });
}

export function collectPod(reader: Reader, pod: JsonObject, ref: ObjectRef): void {
  const { collector } = reader;
  const [phase, address, host] = [
    textAt(pod, 'status.phase'),
    textAt(pod, 'status.podIP'),
    textAt(pod, 'spec.nodeName'),
  ];
  const hostAddress = textAt(pod, 'status.hostIP');
  const nodeId = objectNode(collector, ref, {
    address: address === hostAddress ? undefined : address,
    properties: { Phase: phase, Address: address },
  });
  collector.link(host && objectNode(collector, { kind: 'Node', name: host }, { address: hostAddress }), nodeId, 'runs');

  for (const container of [...objectsAt(pod, 'spec.initContainers'), ...objectsAt(pod, 'spec.containers')]) {
    containerNode(collector, ref, textAt(container, 'name') ?? 'unnamed', {
      properties: settingsOf(container),
      attributes: { Image: textAt(container, 'image') },
    });
  }
  const since = textAt(pod, 'status.startTime', 'metadata.creationTimestamp');
  for (const status of [
    ...objectsAt(pod, 'status.initContainerStatuses'),
    ...objectsAt(pod, 'status.containerStatuses'),
  ]) {
    collectContainerState(reader, ref, status, since);
  }
  const reason = textAt(pod, 'status.reason');
  if (phase === 'Failed' && reason) {
    const message = `Pod ${ref.name} failed: ${reason}. ${textAt(pod, 'status.message') ?? ''}`;
    collectFailure(collector, {
      severity: 'error',
      message,
      nodeId,
      line: reader.lineOf(pod),
      attributes: definedValues({ ErrorCode: reason }),
    });
  }
}
