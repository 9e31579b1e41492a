import { hasJsonKeys, readJson } from '../../../intake/data-document.ts';
import { objectsAt, textAt, textsAt, valueAt } from '../../../intake/json.ts';
import type { ContextProvider } from '../../provider.ts';
import { collectInventory, type Package } from './packages.ts';

const FORWARD = /^(DEPENDS_ON|CONTAINS|(DYNAMIC|STATIC)_LINK|HAS_PREREQUISITE)$/;
const BACKWARD = /DEPENDENCY_OF$|^(CONTAINED_BY|PREREQUISITE_FOR)$/;

const asserted = (value: string | undefined) => (value === 'NOASSERTION' || value === 'NONE' ? undefined : value);

export const spdxProvider: ContextProvider = {
  name: 'spdx',
  label: 'SPDX inventory',
  detects: ({ head }) => hasJsonKeys(head, 'spdxVersion') || hasJsonKeys(head, 'SPDXID', 'creationInfo'),

  async read(file, collector) {
    const {
      values: [top],
      isWhole,
      damage,
    } = await readJson(file);
    // GitHub's API wraps the document.
    const document = valueAt(top, 'sbom') ?? top;
    const packages = objectsAt(document, 'packages')
      .filter(isWhole)
      .map(
        (entry): Package => ({
          ref: textAt(entry, 'SPDXID') ?? '',
          name: textAt(entry, 'name') ?? 'unnamed',
          version: asserted(textAt(entry, 'versionInfo')),
          license: asserted(textAt(entry, 'licenseConcluded')) ?? asserted(textAt(entry, 'licenseDeclared')),
        }),
      );
    const relations = objectsAt(document, 'relationships').map((relation) =>
      ['spdxElementId', 'relationshipType', 'relatedSpdxElement'].map((field) => textAt(relation, field) ?? ''),
    );
    const described = [
      ...textsAt(document, 'documentDescribes'),
      ...relations.filter(([, type]) => type === 'DESCRIBES').map(([, , to]) => to),
    ];
    const product = packages.find(({ ref }) => described.includes(ref)) ?? {
      ref: '',
      name: textAt(document, 'name') ?? 'Application',
    };
    collectInventory(collector, {
      product,
      packages: packages.filter((entry) => entry !== product),
      dependencies: relations.flatMap(([from = '', type = '', to = '']): [string, string][] =>
        FORWARD.test(type) ? [[from, to]] : BACKWARD.test(type) ? [[to, from]] : [],
      ),
    });
    return { records: packages.length, damage };
  },
};
