import { getOrCreate } from '#shared/collections.ts';
import {
  type CimInstance,
  type InstancePath,
  isPath,
  named,
  numberIn,
  pathFrom,
  textIn,
  valueIn,
} from '../cim/instances.ts';
import { xmlSafe } from '../cim/write-xml.ts';
import { prsClasses } from './classes.ts';

export const KEY = 'PRSUniqueName';

/** These point from the part to what has it. All others point from the whole to its part. */
const FROM_PART = ['Attached', 'Categorization', 'ResolutionResource', 'CategoryParentChild', 'ProductParentChild'];
const rolesOf = (association: string) =>
  FROM_PART.some((name) => prsClasses.isA(association, `PRS_${name}`))
    ? (['Dependent', 'Antecedent'] as const)
    : (['Antecedent', 'Dependent'] as const);

export const readInstanceKey = (instance: CimInstance | undefined): string => textIn(instance, KEY) ?? '';
export const makeInstancePath = (instance: CimInstance): InstancePath =>
  pathFrom(instance, prsClasses.keysOf(instance.className));
/** Class names are given without `PRS_`, here and below. */
export const isA = ({ className }: { className: string }, name: string): boolean =>
  prsClasses.isA(className, `PRS_${name}`);

export function keyInPath({ keys }: InstancePath): string {
  const [key] = Object.values(keys);
  return typeof key === 'string' ? key.trim() : '';
}

/** The name of a coded property's value. */
export function codeIn(instance: CimInstance | undefined, property: string): string | undefined {
  const { valueMap = [], values = [] } =
    named(prsClasses.get(instance?.className ?? '')?.properties ?? [], property) ?? {};
  return values[valueMap.indexOf(String(numberIn(instance, property)))];
}

/** A coded property takes the name of its value. */
export type Values = Record<string, string | number | InstancePath | undefined>;

export function prsInstance(name: string, values: Values): CimInstance {
  const className = `PRS_${name}`;
  const properties = Object.entries(values).flatMap(([property, given]) => {
    const declared = named(prsClasses.get(className)?.properties ?? [], property);
    if (!declared) throw new Error(`${className} has no property ${property}.`);
    if (given === undefined) return [];
    const value =
      typeof given === 'object'
        ? given
        : (declared.valueMap?.[declared.values?.indexOf(String(given)) ?? -1] ?? xmlSafe(String(given)));
    return [{ name: property, type: declared.type, value }];
  });
  return { className, properties };
}

export class GraphBuilder {
  readonly instances: CimInstance[] = [];
  private made = 0;

  /** `keyFor` turns a part's name into its key. */
  constructor(private readonly keyFor: (part: string) => string) {}

  add(className: string, values: Values = {}, part = `${className.toLowerCase()}-${++this.made}`): CimInstance {
    const instance = prsInstance(className, { [KEY]: this.keyFor(part), ...values });
    this.instances.push(instance);
    return instance;
  }

  /** Adds a part of `whole`. */
  addTo(whole: CimInstance, association: string, className: string, values?: Values, part?: string): CimInstance {
    const instance = this.add(className, values, part);
    const isFromPart = rolesOf(`PRS_${association}`)[0] === 'Dependent';
    const [Antecedent, Dependent] = (isFromPart ? [instance, whole] : [whole, instance]).map(makeInstancePath);
    this.instances.push(prsInstance(association, { Antecedent, Dependent }));
    return instance;
  }
}

/** Finds the way from wholes to their parts. */
export class Graph {
  readonly objects = new Map<string, CimInstance>();
  private readonly links = new Map<string, { association: CimInstance; part: string }[]>();

  constructor(readonly instances: CimInstance[]) {
    for (const instance of instances) {
      const [whole, part] = rolesOf(instance.className).map((role) => valueIn(instance, role));
      if (isPath(whole) && isPath(part))
        getOrCreate(this.links, keyInPath(whole), () => []).push({ association: instance, part: keyInPath(part) });
      else if (readInstanceKey(instance)) this.objects.set(readInstanceKey(instance), instance);
    }
  }

  all(className: string): CimInstance[] {
    return [...this.objects.values()].filter((instance) => isA(instance, className));
  }

  /** By their Order, where they have one. */
  parts(whole: CimInstance | undefined, association: string): CimInstance[] {
    const readOrder = (instance: CimInstance) => numberIn(instance, 'Order') ?? Number.MAX_SAFE_INTEGER;
    return (this.links.get(readInstanceKey(whole)) ?? [])
      .flatMap((link) => (isA(link.association, association) && this.objects.get(link.part)) || [])
      .sort((a, b) => readOrder(a) - readOrder(b));
  }

  /** The instance, all its parts, and the associations between them. `missing` are the keys that lead nowhere. */
  closure(root: CimInstance): { instances: CimInstance[]; missing: string[] } {
    const reached = new Set([root]);
    const missing: string[] = [];
    for (const instance of reached)
      for (const { association, part } of this.links.get(readInstanceKey(instance)) ?? []) {
        const found = this.objects.get(part);
        if (found) reached.add(found).add(association);
        else missing.push(part);
      }
    return { instances: [...reached], missing };
  }
}
