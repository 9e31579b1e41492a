import type { ResolvedClass } from '#shared/cim.ts';
import { type CimInstance, type InstancePath, isSameName, pathKey, referencesIn } from '../formats/cim/instances.ts';
import { escaped, tag, writeName } from '../formats/cim/write-xml.ts';
import { prsClasses } from '../formats/prs/classes.ts';
import { makeInstancePath } from '../formats/prs/graph.ts';
import { requireClass } from './checks.ts';
import type { Call, Operation } from './parameters.ts';
import { allClasses, classXml, instanceXml, SHAPING } from './reading.ts';

/** An association among instances or among classes. `Thing` is the one or the other. */
interface Link<Thing> {
  association: Thing;
  ends: { role: string; isSource: boolean; thing?: Thing }[];
}

function instanceLinks({ namespace }: Call, source: InstancePath): Link<CimInstance>[] {
  const { graph } = namespace.locate(source);
  const byPath = new Map(graph.map((instance) => [pathKey(makeInstancePath(instance)), instance]));
  return graph.map((association) => ({
    association,
    ends: referencesIn(association).map(({ role, path }) => ({
      role,
      isSource: pathKey(path) === pathKey(source),
      thing: byPath.get(pathKey(path)),
    })),
  }));
}

const classLinks = (source: ResolvedClass): Link<ResolvedClass>[] =>
  allClasses().map((association) => ({
    association,
    ends: association.properties.flatMap(({ name, referenceClass }) =>
      referenceClass
        ? [{ role: name, isSource: prsClasses.isA(source.name, referenceClass), thing: requireClass(referenceClass) }]
        : [],
    ),
  }));

/** The associations that lead from the source or, `toEnds`, what they lead to. */
function follow<Thing>(
  { parameters }: Call,
  links: Link<Thing>[],
  readClassName: (thing: Thing) => string,
  toEnds: boolean,
): Thing[] {
  function matchClass(parameter: string) {
    const wanted = parameters.optionalClass(parameter, 'INVALID_PARAMETER');
    return (thing: Thing) => !wanted || prsClasses.isA(readClassName(thing), wanted.name);
  }
  const inRole = (parameter: string, role: string) => isSameName(parameters.text(parameter) ?? role, role);
  const isAssociation = matchClass(toEnds ? 'AssocClass' : 'ResultClass');
  const isResult = matchClass('ResultClass');
  const found = links.flatMap(({ association, ends }) =>
    ends
      .filter(({ role, isSource }) => isSource && inRole('Role', role) && isAssociation(association))
      .flatMap((source) =>
        toEnds
          ? ends.flatMap((end) =>
              end !== source && end.thing && inRole('ResultRole', end.role) && isResult(end.thing) ? [end.thing] : [],
            )
          : [association],
      ),
  );
  return [...new Set(found)];
}

function operation(toEnds: boolean, isWhole: boolean): Operation {
  function answer(call: Call): string[] {
    const { parameters, namespace, host } = call;
    const local = tag('LOCALNAMESPACEPATH', {}, ...namespace.name.split('/').map((NAME) => tag('NAMESPACE', { NAME })));
    const where = tag('NAMESPACEPATH', {}, tag('HOST', {}, escaped(host)), local);
    const written = (path: string, whole: () => string) =>
      isWhole ? tag('VALUE.OBJECTWITHPATH', {}, path, whole()) : tag('OBJECTPATH', {}, path);
    const source = parameters.optionalPath('ObjectName', 'INVALID_PARAMETER');
    if (source)
      return follow(call, instanceLinks(call, source), ({ className }) => className, toEnds).map((instance) =>
        written(tag('INSTANCEPATH', {}, where, writeName(makeInstancePath(instance))), () =>
          instanceXml(instance, parameters),
        ),
      );
    return follow(
      call,
      classLinks(parameters.requiredClass('ObjectName', 'INVALID_PARAMETER')),
      ({ name }) => name,
      toEnds,
    ).map((found) =>
      written(tag('CLASSPATH', {}, where, tag('CLASSNAME', { NAME: found.name })), () =>
        classXml(found, parameters, false),
      ),
    );
  }
  return {
    takes: `ObjectName ResultClass Role ${toEnds ? 'AssocClass ResultRole' : ''} ${isWhole ? SHAPING : ''}`,
    answer,
  };
}

export const ASSOCIATIONS: Record<string, Operation> = {
  Associators: operation(true, true),
  AssociatorNames: operation(true, false),
  References: operation(false, true),
  ReferenceNames: operation(false, false),
};
