import { nameKey } from '#shared/wording.ts';
import { xmlValue } from '../../../intake/xml.ts';
import { propertiesOf, required, xmlProvider } from './xml-provider.ts';

export const softwareComponentsProvider = xmlProvider({
  name: 'software-components',
  label: 'Software components',
  fixesRelease: true,
  read(document) {
    const { root, collector } = document;
    const [release, system] = [xmlValue(root, 'release'), xmlValue(root, 'system')];
    collector.release = release;
    const owner =
      system &&
      collector.object('System', system, { properties: { Release: release }, attributes: { Release: release } });
    for (const tag of ['Component', 'SoftwareComponent']) {
      document.each(tag, (component) => {
        const name = required(component, 'name');
        const node = collector.object('SoftwareComponent', nameKey(name), {
          label: name,
          properties: propertiesOf(component, 'version', 'patchLevel'),
          attributes: { SoftwareComponent: name },
        });
        collector.link(owner, node, 'has installed');
      });
    }
  },
});
