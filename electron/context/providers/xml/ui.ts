import { collectMessages, collectObjectLinks, nameIn, screenNode } from './shared-elements.ts';
import { readProperties, required, xmlProvider } from './xml-provider.ts';

export const uiProvider = xmlProvider({
  name: 'ui',
  label: 'UI',
  read(document) {
    const { collector } = document;
    document.each('Screen', (screen) => {
      const name = required(screen, 'name');
      const node = screenNode(collector, name, { properties: readProperties(screen, 'floorplan', 'language') });
      const workCenter = nameIn(screen, 'workCenter') ?? nameIn(document.root, 'workCenter');
      if (workCenter) {
        collector.scope('WorkCenter', workCenter);
        const attributes = { WorkCenter: workCenter };
        collector.link(collector.objectClass('WorkCenter', workCenter, { attributes }), node, 'contains');
      }
      collectObjectLinks(collector, screen, node, 'shows');
      collectMessages(collector, screen, node, name);
    });
  },
});
