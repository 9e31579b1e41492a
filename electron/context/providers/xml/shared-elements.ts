import type { Severity } from '#shared/incident-model.ts';
import { nameKey, titleCase } from '#shared/wording.ts';
import { findElements, type XmlElement, xmlValue } from '../../../intake/xml.ts';
import { type ContextCollector, definedValues, type NodeFacts } from '../../collector.ts';
import { isoMoment, occurredAt } from '../../occurrences.ts';
import { collectFailure } from '../../trace-nodes.ts';
import { required } from './xml-provider.ts';

/** A name in whatever naming scheme, as people write it. */
export function nameIn(element: XmlElement, name: string): string | undefined {
  const value = xmlValue(element, name);
  return value && titleCase(value);
}

export function businessObject(collector: ContextCollector, element: XmlElement, facts: NodeFacts = {}): string {
  const type = titleCase(required(element, 'type'));
  const id = required(element, 'id');
  return collector.object('BusinessObject', `${nameKey(type)}/${id}`, {
    label: `${type} ${id}`,
    className: type,
    attributes: { BusinessObject: type },
    ...facts,
  });
}

export const screenNode = (collector: ContextCollector, name: string, facts: NodeFacts = {}): string =>
  collector.objectClass('Screen', titleCase(name), { attributes: { Screen: titleCase(name) }, ...facts });

export const agentNode = (collector: ContextCollector, name: string, facts: NodeFacts = {}): string =>
  collector.objectClass('Agent', titleCase(name), { attributes: { Agent: titleCase(name) }, ...facts });

/** Links `nodeId` to its process component, and that to its deployment unit. */
export function collectPlacement(collector: ContextCollector, element: XmlElement, nodeId: string): void {
  const [component, unit] = ['ProcessComponent', 'DeploymentUnit'].map((kind) => {
    const name = nameIn(element, kind);
    return name && collector.objectClass(kind, name, { attributes: { [kind]: name } });
  });
  collector.link(component, nodeId, 'contains');
  collector.link(unit, component ?? nodeId, 'contains');
}

export function collectObjectLinks(
  collector: ContextCollector,
  element: XmlElement,
  nodeId: string,
  type: string,
): void {
  for (const reference of findElements(element, 'Reference'))
    collector.link(nodeId, businessObject(collector, reference), type);
}

function parseSeverity(written = 'error'): Severity | undefined {
  if (/^(w|warn|warning)$/i.test(written)) return 'warning';
  return /^(i|s|info|information|success)$/i.test(written) ? undefined : 'error';
}

/** Each error or warning `<Message>` becomes a finding. So does a failed `status` that no message explains. */
export function collectMessages(collector: ContextCollector, element: XmlElement, nodeId: string, label: string): void {
  const occurrences = (source: XmlElement) =>
    occurredAt(isoMoment(xmlValue(source, 'time') ?? xmlValue(element, 'time')));
  let isExplained = false;
  for (const message of findElements(element, 'Message', ['Node'])) {
    const severity = parseSeverity(xmlValue(message, 'severity'));
    if (!severity) continue;
    isExplained ||= severity === 'error';
    const text = xmlValue(message, 'text') ?? message.text.trim();
    const messageClass = xmlValue(message, 'class');
    const number = xmlValue(message, 'number');
    const code = messageClass && number && `${messageClass.toUpperCase()}:${number.padStart(3, '0')}`;
    const filled = text.replace(/&(\d)/g, (hole, digit: string) => xmlValue(message, `variable${digit}`) ?? hole);
    const shown = [code, filled].filter(Boolean).join(' ') || `${label} reported a problem`;
    collectFailure(collector, {
      severity,
      nodeId,
      message: shown,
      example: [shown, xmlValue(message, 'stack')].filter(Boolean).join('\n'),
      line: message.line,
      occurrences: occurrences(message),
      attributes: definedValues({ ErrorMessage: [code, text].filter(Boolean).join(' '), ErrorCode: code }),
    });
  }
  if (!isExplained && /^(failed|error|aborted)$/i.test(xmlValue(element, 'status') ?? '')) {
    collector.finding({
      severity: 'error',
      nodeId,
      message: `${label} failed`,
      line: element.line,
      occurrences: occurrences(element),
    });
  }
}
