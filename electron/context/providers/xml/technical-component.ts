import { xmlValue } from '../../../intake/xml.ts';
import { hostNode } from '../../infrastructure-nodes.ts';
import { collectMessages } from './shared-elements.ts';
import { readProperties, required, xmlProvider } from './xml-provider.ts';

export const technicalComponentProvider = xmlProvider({
  name: 'technical-component',
  label: 'Technical component',
  read(document) {
    const { collector } = document;
    document.each('System', (system) => {
      const id = required(system, 'id');
      const node = collector.object('System', id, {
        properties: readProperties(system, 'client', 'platform', 'database', 'operatingSystem'),
        attributes: { Platform: xmlValue(system, 'platform'), Database: xmlValue(system, 'database') },
      });
      const host = xmlValue(system, 'host');
      collector.link(host && hostNode(collector, host), node, 'runs');
      collectMessages(collector, system, node, `System ${id}`);
    });
  },
});
