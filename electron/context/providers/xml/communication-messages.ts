import { titleCase } from '#shared/wording.ts';
import { xmlValue } from '../../../intake/xml.ts';
import { agentNode, collectMessages, collectObjectLinks } from './shared-elements.ts';
import { readProperties, required, xmlProvider } from './xml-provider.ts';

export const communicationMessagesProvider = xmlProvider({
  name: 'communication-messages',
  label: 'Communication messages',
  read(document) {
    const { collector } = document;
    document.each('CommunicationMessage', (message) => {
      const type = titleCase(required(message, 'type'));
      const node = collector.object('CommunicationMessage', required(message, 'id'), {
        label: type,
        className: type,
        properties: readProperties(message, 'id', 'status', 'time'),
        attributes: { MessageType: type },
      });
      const sender = xmlValue(message, 'sender');
      const receiver = xmlValue(message, 'receiver');
      collector.link(sender && agentNode(collector, sender), node, 'sends');
      collector.link(node, receiver && agentNode(collector, receiver), 'received by');
      collectObjectLinks(collector, message, node, 'carries');
      collectMessages(collector, message, node, type);
    });
  },
});
