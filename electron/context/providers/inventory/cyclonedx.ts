import { hasJsonKeys, readJson } from '../../../intake/data-document.ts';
import { isJsonObject, type JsonObject, objectsAt, textAt, textsAt, valueAt } from '../../../intake/json.ts';
import type { TextFile } from '../../../intake/text-file.ts';
import {
  childNamed,
  childrenNamed,
  findElements,
  readXml,
  sniffXmlRoot,
  type XmlElement,
  xmlValue,
} from '../../../intake/xml.ts';
import type { ContextProvider } from '../../provider.ts';
import { collectInventory, type Inventory, type Package } from './packages.ts';

function readPackage(field: (name: string) => string | undefined, license: string | undefined): Package {
  const name = [field('group'), field('name')].filter(Boolean).join('/');
  return { ref: field('bom-ref') ?? `${name}@${field('version')}`, name, version: field('version'), license };
}

async function fromJson(file: TextFile): Promise<Inventory & { damage?: string }> {
  const {
    values: [bom],
    isWhole,
    damage,
  } = await readJson(file);
  const read = (component: JsonObject) =>
    readPackage(
      (name) => textAt(component, name),
      textAt(objectsAt(component, 'licenses')[0], 'license.id', 'license.name', 'expression'),
    );
  const below = (holder: unknown): JsonObject[] =>
    objectsAt(holder, 'components')
      .filter(isWhole)
      .flatMap((component) => [component, ...below(component)]);
  const product = valueAt(bom, 'metadata.component');
  return {
    product: isJsonObject(product) ? read(product) : undefined,
    packages: below(bom).map(read),
    dependencies: objectsAt(bom, 'dependencies').flatMap((entry) =>
      textsAt(entry, 'dependsOn').map((to): [string, string] => [String(entry.ref), to]),
    ),
    damage,
  };
}

async function fromXml(file: TextFile): Promise<Inventory & { damage?: string }> {
  const {
    roots: [bom],
    damage,
  } = await readXml(file);
  const read = (component: XmlElement) => {
    const [license] = findElements(component, 'license', ['components']);
    return readPackage((name) => xmlValue(component, name), xmlValue(license, 'id') ?? xmlValue(license, 'name'));
  };
  const below = (holder?: XmlElement): XmlElement[] =>
    childrenNamed(childNamed(holder, 'components'), 'component').flatMap((component) => [
      component,
      ...below(component),
    ]);
  const edges = (holder?: XmlElement): [string, string][] =>
    childrenNamed(holder, 'dependency').flatMap((to) => [
      [xmlValue(holder, 'ref') ?? '', xmlValue(to, 'ref') ?? ''] as [string, string],
      ...edges(to),
    ]);
  const product = childNamed(childNamed(bom, 'metadata'), 'component');
  return {
    product: product && read(product),
    packages: below(bom)
      .map(read)
      .filter(({ name }) => name),
    dependencies: edges(childNamed(bom, 'dependencies')),
    damage,
  };
}

export const cycloneDxProvider: ContextProvider = {
  name: 'cyclonedx',
  label: 'CycloneDX inventory',
  detects: ({ head }) =>
    hasJsonKeys(head, 'bomFormat') ||
    hasJsonKeys(head, 'components', 'bom-ref') ||
    (sniffXmlRoot(head)?.key === 'bom' && /cyclonedx|<components/i.test(head)),

  async read(file, collector) {
    const { damage, product, ...inventory } = await (sniffXmlRoot(file.head) ? fromXml : fromJson)(file);
    collectInventory(collector, { ...inventory, product: product?.name ? product : { ref: '', name: 'Application' } });
    return { records: inventory.packages.length, damage };
  },
};
