import { nameKey, titleCase, wordsOfName } from '#shared/wording.ts';
import { findElements, type XmlElement, xmlValue } from '../../../intake/xml.ts';
import type { ContextCollector, NodeFacts } from '../../collector.ts';
import { businessObject, collectMessages, collectPlacement } from './shared-elements.ts';
import { readProperties, required, xmlProvider } from './xml-provider.ts';

interface Owner {
  id: string;
  type: string;
}

const drawOwner = (collector: ContextCollector, element: XmlElement, facts?: NodeFacts): Owner => ({
  id: businessObject(collector, element, facts),
  type: titleCase(required(element, 'type')),
});

/** A part of a business object, such as a sales order's item. Its type and id are unique within the object. */
function objectNode(
  collector: ContextCollector,
  owner: Owner,
  type: string,
  id: string,
  facts: NodeFacts = {},
): string {
  const key = `${owner.id.slice(owner.id.indexOf(':') + 1)}/${nameKey(type)}/${id}`;
  const name = titleCase(type);
  return collector.object('ObjectNode', key, { label: `${name} ${id}`, className: `${owner.type} ${name}`, ...facts });
}

function collectContent(collector: ContextCollector, element: XmlElement, nodeId: string, owner: Owner): void {
  collectMessages(collector, element, nodeId, owner.type);
  for (const reference of findElements(element, 'Reference', ['Node'])) {
    const target = drawOwner(collector, reference);
    const partType = xmlValue(reference, 'nodeType');
    const partId = xmlValue(reference, 'nodeId');
    const part = partType && partId && objectNode(collector, target, partType, partId);
    collector.link(target.id, part, 'has part');
    collector.link(nodeId, part || target.id, wordsOfName(xmlValue(reference, 'association') ?? 'refers to').join(' '));
  }
  for (const child of findElements(element, 'Node')) {
    const part = objectNode(collector, owner, required(child, 'type'), required(child, 'id'), {
      properties: readProperties(child),
    });
    collector.link(nodeId, part, 'has part');
    collectContent(collector, child, part, owner);
  }
}

export const businessObjectsProvider = xmlProvider({
  name: 'business-objects',
  label: 'Business objects',
  read(document) {
    const { collector } = document;
    document.each('BusinessObject', (element) => {
      const owner = drawOwner(collector, element, { properties: readProperties(element, 'id') });
      collectPlacement(collector, element, owner.id);
      collectContent(collector, element, owner.id, owner);
    });
  },
});
