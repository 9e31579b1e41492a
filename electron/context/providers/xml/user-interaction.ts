import { type XmlElement, xmlValue } from '../../../intake/xml.ts';
import { collectMessages, screenNode } from './shared-elements.ts';
import { readProperties, required, xmlProvider } from './xml-provider.ts';

const byNumber = (a: XmlElement, b: XmlElement) => Number(xmlValue(a, 'number')) - Number(xmlValue(b, 'number')) || 0;

export const userInteractionProvider = xmlProvider({
  name: 'user-interaction',
  label: 'User interaction',
  read(document) {
    const { root, collector } = document;
    collector.scope('Category', xmlValue(root, 'category'));
    let previous: string | undefined;
    document.each(
      'Step',
      (step) => {
        const number = xmlValue(step, 'number') ?? document.records + 1;
        const action = required(step, 'action');
        const label = `${number}. ${action}`;
        const node = collector.object('UserStep', label, {
          properties: readProperties(step, 'action', 'control', 'time'),
        });
        const screen = xmlValue(step, 'screen');
        collector.link(previous, node, 'followed by');
        collector.link(node, screen && screenNode(collector, screen), 'on');
        collectMessages(collector, step, node, action);
        previous = node;
      },
      byNumber,
    );
  },
});
