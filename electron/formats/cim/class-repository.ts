import type { CimClass, ResolvedClass } from '#shared/cim.ts';
import { LIMITS } from '#shared/limits.ts';
import { isSameName } from './instances.ts';

export type ClassLookup = (name: string) => CimClass | undefined;

export function lookupIn(classes: CimClass[]): ClassLookup {
  const byName = new Map(classes.map((declared) => [declared.name.toLowerCase(), declared]));
  return (name) => byName.get(name.toLowerCase());
}

/** An override keeps what it does not say anew, such as the key or the value map. */
function inherit<Feature extends { name: string }>(lineage: CimClass[], of: (declared: CimClass) => Feature[]) {
  const features = new Map<string, Feature & { origin: string }>();
  for (const declared of lineage)
    for (const feature of of(declared)) {
      const said = Object.fromEntries(Object.entries(feature).filter(([, value]) => value !== undefined)) as Feature;
      const key = feature.name.toLowerCase();
      features.set(key, { ...features.get(key), ...said, origin: declared.name });
    }
  return [...features.values()];
}

/** Answers for classes with what they inherit. The first lookup that has a class wins. */
export class ClassRepository {
  private readonly resolved = new Map<string, ResolvedClass | undefined>();
  private readonly lookups: ClassLookup[];

  constructor(...lookups: ClassLookup[]) {
    this.lookups = lookups;
  }

  get(name: string): ResolvedClass | undefined {
    const key = name.toLowerCase();
    if (!this.resolved.has(key)) this.resolved.set(key, this.resolve(name));
    return this.resolved.get(key);
  }

  isA(name: string, ancestor: string): boolean {
    return [name, ...(this.get(name)?.ancestors ?? [])].some((one) => isSameName(one, ancestor));
  }

  keysOf(name: string): string[] {
    return this.get(name)?.properties.flatMap((property) => (property.isKey ? property.name : [])) ?? [];
  }

  private declared(name: string | undefined): CimClass | undefined {
    return name
      ? this.lookups.reduce<CimClass | undefined>((found, lookup) => found ?? lookup(name), undefined)
      : undefined;
  }

  private resolve(name: string): ResolvedClass | undefined {
    const lineage: CimClass[] = [];
    for (
      let next = this.declared(name);
      next && lineage.length < LIMITS.nestingDepth;
      next = this.declared(next.superclass)
    ) {
      const found = next;
      if (lineage.some((known) => isSameName(known.name, found.name))) break;
      lineage.unshift(found);
    }
    const own = lineage.at(-1);
    return (
      own && {
        ...own,
        isAssociation: lineage.some(({ isAssociation }) => isAssociation) || undefined,
        ancestors: lineage.flatMap(({ superclass }) => superclass ?? []).reverse(),
        properties: inherit(lineage, ({ properties }) => properties),
        methods: inherit(lineage, ({ methods }) => methods),
      }
    );
  }
}
