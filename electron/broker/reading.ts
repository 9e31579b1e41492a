import type { CimProperty, ResolvedClass } from '#shared/cim.ts';
import { type CimInstance, isSameName, valueIn } from '../formats/cim/instances.ts';
import { tag, writeClass, writeInstance, writeName, writeValue } from '../formats/cim/write-xml.ts';
import { PRS_CLASSES, prsClasses } from '../formats/prs/classes.ts';
import { makeInstancePath } from '../formats/prs/graph.ts';
import { requireClass, requireProperty } from './checks.ts';
import type { Operation, Parameters } from './parameters.ts';

export const SHAPING = 'IncludeQualifiers IncludeClassOrigin PropertyList';

export const allClasses = (): ResolvedClass[] => PRS_CLASSES.map(({ name }) => requireClass(name));

/** With every property of `shownAs`, also those that have no value. */
export function instanceXml(
  instance: CimInstance,
  parameters: Parameters,
  shownAs = requireClass(instance.className),
): string {
  const properties = shownAs.properties.filter(({ name }) => parameters.wants(name));
  return writeInstance({
    ...instance,
    properties: properties.map(({ name, type }) => ({ name, type, value: valueIn(instance, name) ?? null })),
  });
}

/** `isAlone` is false for a class that an association leads to, for which other defaults hold. */
export function classXml(given: ResolvedClass, parameters: Parameters, isAlone = true): string {
  const isShown = ({ origin }: Pick<CimProperty, 'origin'>) =>
    origin === given.name || !parameters.flag('LocalOnly', isAlone);
  return writeClass(
    {
      ...given,
      properties: given.properties.filter((property) => isShown(property) && parameters.wants(property.name)),
      methods: given.methods.filter(isShown),
    },
    {
      withQualifiers: parameters.flag('IncludeQualifiers', isAlone),
      withOrigin: parameters.flag('IncludeClassOrigin', false),
    },
  );
}

function subclasses(parameters: Parameters): ResolvedClass[] {
  const top = parameters.optionalClass('ClassName')?.name ?? '';
  const isDeep = parameters.flag('DeepInheritance', false);
  return allClasses().filter(({ name, superclass = '' }) =>
    isDeep ? !top || (name !== top && prsClasses.isA(name, top)) : isSameName(superclass, top),
  );
}

export const READING: Record<string, Operation> = {
  GetClass: {
    takes: `ClassName LocalOnly ${SHAPING}`,
    answer: ({ parameters }) => [classXml(parameters.requiredClass('ClassName', 'NOT_FOUND'), parameters)],
  },
  EnumerateClasses: {
    takes: `ClassName DeepInheritance LocalOnly ${SHAPING}`,
    answer: ({ parameters }) => subclasses(parameters).map((found) => classXml(found, parameters)),
  },
  EnumerateClassNames: {
    takes: 'ClassName DeepInheritance',
    answer: ({ parameters }) => subclasses(parameters).map(({ name }) => tag('CLASSNAME', { NAME: name })),
  },
  GetInstance: {
    takes: `InstanceName LocalOnly ${SHAPING}`,
    answer({ namespace, parameters }) {
      const { instance, provider } = namespace.locate(parameters.path('InstanceName'));
      return [instanceXml(provider.complete?.(instance) ?? instance, parameters)];
    },
  },
  GetProperty: {
    takes: 'InstanceName PropertyName',
    answer({ namespace, parameters }) {
      const { instance, provider } = namespace.locate(parameters.path('InstanceName'));
      const { name } = requireProperty(requireClass(instance.className), parameters.text('PropertyName') ?? '');
      return [writeValue(valueIn(provider.complete?.(instance) ?? instance, name) ?? null)];
    },
  },
  EnumerateInstances: {
    takes: `ClassName DeepInheritance LocalOnly ${SHAPING}`,
    answer({ namespace, parameters }) {
      const asked = parameters.requiredClass('ClassName');
      const shownAs = parameters.flag('DeepInheritance', true) ? undefined : asked;
      return namespace
        .instancesOf(asked.name)
        .map((instance) =>
          tag(
            'VALUE.NAMEDINSTANCE',
            {},
            writeName(makeInstancePath(instance)),
            instanceXml(instance, parameters, shownAs),
          ),
        );
    },
  },
  EnumerateInstanceNames: {
    takes: 'ClassName',
    answer: ({ namespace, parameters }) =>
      namespace
        .instancesOf(parameters.requiredClass('ClassName').name)
        .map((instance) => writeName(makeInstancePath(instance))),
  },
};
