import { groupBy } from '#shared/collections.ts';
import type { ContextCollector } from '../../collector.ts';

export interface Package {
  /** How the inventory refers to it. */
  ref: string;
  name: string;
  version?: string;
  license?: string;
}

export interface Inventory {
  /** What the packages are part of. Without one, the machine. */
  product?: Package;
  packages: Package[];
  dependencies?: [from: string, to: string][];
}

/** A package is known by its name alone, so that two incidents' versions of it can be compared. Returns node ids by ref. */
export function collectInventory(
  collector: ContextCollector,
  { product, packages, dependencies = [] }: Inventory,
): Map<string, string> {
  const root = product
    ? collector.object('Application', product.name.toLowerCase(), {
        label: product.name,
        properties: { Version: product.version },
        attributes: { Product: product.name, Version: product.version },
      })
    : collector.object('OperatingSystem', 'unnamed', { label: 'Operating system', mayBe: ['operating system'] });
  collector.release = product?.version;
  const nodes = new Map(product ? [[product.ref, root]] : []);

  for (const [key, same] of groupBy(packages, ({ name }) => name.toLowerCase())) {
    const { name = key, license } = same[0] ?? {};
    const versions = [...new Set(same.flatMap(({ version }) => version ?? []))].sort().join(', ');
    const node = collector.object('Package', key, {
      label: `${name} ${versions}`,
      properties: { Name: name, Version: versions, Licence: license },
      attributes: { Package: name },
    });
    for (const { ref } of same) nodes.set(ref, node);
  }
  const needed = new Set<string | undefined>();
  for (const [from, to] of dependencies) {
    collector.link(nodes.get(from), nodes.get(to), 'depends on');
    if (nodes.has(from) && nodes.get(from) !== nodes.get(to)) needed.add(nodes.get(to));
  }
  for (const node of nodes.values()) if (!needed.has(node)) collector.link(root, node, 'contains');
  return nodes;
}
