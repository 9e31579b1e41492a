import type { CimClass, CimProperty } from '#shared/cim.ts';

/** By lower-case name. One that is only named, such as `Key`, is `['true']`. */
export type Qualifiers = Map<string, string[]>;

const flag = (qualifiers: Qualifiers, name: string) => /^true$/i.test(qualifiers.get(name)?.[0] ?? '') || undefined;

export const descriptionIn = (qualifiers: Qualifiers): string | undefined => qualifiers.get('description')?.[0];

export const classFacts = (qualifiers: Qualifiers): Partial<CimClass> => ({
  description: descriptionIn(qualifiers),
  isAssociation: flag(qualifiers, 'association'),
  isAbstract: flag(qualifiers, 'abstract'),
});

export const propertyFacts = (qualifiers: Qualifiers): Partial<CimProperty> => ({
  isKey: flag(qualifiers, 'key'),
  isOut: flag(qualifiers, 'out'),
  description: descriptionIn(qualifiers),
  units: qualifiers.get('units')?.[0],
  valueMap: qualifiers.get('valuemap'),
  values: qualifiers.get('values'),
});
