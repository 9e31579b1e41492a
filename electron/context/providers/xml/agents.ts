import { findElements } from '../../../intake/xml.ts';
import { agentNode, businessObject, collectMessages, collectObjectLinks, collectPlacement } from './shared-elements.ts';
import { readProperties, required, xmlProvider } from './xml-provider.ts';

export const agentsProvider = xmlProvider({
  name: 'agents',
  label: 'Agents',
  read(document) {
    const { collector } = document;
    document.each('Agent', (agent) => {
      const name = required(agent, 'name');
      const node = agentNode(collector, name, { properties: readProperties(agent, 'direction', 'status', 'time') });
      for (const trigger of findElements(agent, 'Trigger'))
        collector.link(businessObject(collector, trigger), node, 'triggers');
      collectObjectLinks(collector, agent, node, 'changes');
      collectPlacement(collector, agent, node);
      collectMessages(collector, agent, node, name);
    });
  },
});
