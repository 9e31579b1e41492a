import { nameKey } from '#shared/wording.ts';
import { xmlValue } from '../../../intake/xml.ts';
import { readProperties, required, xmlProvider } from './xml-provider.ts';

export const softwareComponentsProvider = xmlProvider({
  name: 'software-components',
  label: 'Software components',
  fixesRelease: true,
  read(document) {
    const { root, collector } = document;
    const release = xmlValue(root, 'release');
    const system = xmlValue(root, 'system');
    collector.release = release;
    const owner =
      system &&
      collector.object('System', system, { properties: { Release: release }, attributes: { Release: release } });
    for (const tag of ['Component', 'SoftwareComponent']) {
      document.each(tag, (component) => {
        const name = required(component, 'name');
        const node = collector.object('SoftwareComponent', nameKey(name), {
          label: name,
          properties: readProperties(component, 'version', 'patchLevel'),
          attributes: { SoftwareComponent: name },
        });
        collector.link(owner, node, 'has installed');
      });
    }
  },
});
