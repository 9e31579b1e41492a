import { grants, type Right } from '#shared/access.ts';
import { NAMESPACES } from '#shared/cim.ts';
import { getOrCreate } from '#shared/collections.ts';
import { SOLVED_INCIDENTS } from '#shared/documents.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatCount } from '#shared/wording.ts';
import { CimError } from '../formats/cim/errors.ts';
import { type CimInstance, type InstancePath, isPath, pathKey } from '../formats/cim/instances.ts';
import { prsClasses } from '../formats/prs/classes.ts';
import { keyInPath, makeInstancePath } from '../formats/prs/graph.ts';
import { incidentProvider } from './incident-provider.ts';
import type { Caller, InstanceProvider } from './provider.ts';
import { serviceProvider } from './service-provider.ts';
import { solutionProvider } from './solution-provider.ts';
import { type StagedTransaction, Staging } from './staging.ts';

const PROVIDERS: Record<string, ((caller: Caller) => InstanceProvider)[]> = {
  [NAMESPACES.incidents]: [serviceProvider, incidentProvider],
  [NAMESPACES.solutions]: [solutionProvider],
};

/** The instances of one namespace, as one caller sees them. */
export class Namespace {
  /** Set for the child namespace of an open transaction. */
  readonly transaction?: StagedTransaction;
  private readonly root: string;
  private readonly providers: InstanceProvider[];

  constructor(
    readonly caller: Caller,
    readonly name: string,
  ) {
    const [first, second, child, ...rest] = name.split('/');
    this.root = `${first}/${second}`.toLowerCase();
    const staging = new Staging(caller);
    const transaction =
      child && this.root === NAMESPACES.incidents && rest.length === 0 ? staging.find(child) : undefined;
    const providers = PROVIDERS[this.root];
    if (!providers || (child !== undefined && transaction?.state !== 'Open'))
      throw new CimError(
        'INVALID_NAMESPACE',
        `There is no namespace ${name}. There are ${Object.keys(PROVIDERS).join(' and ')}.`,
      );
    this.require('read');
    this.transaction = transaction;
    const staged = () => (transaction ? [staging.instances(transaction)] : []);
    this.providers = transaction
      ? [{ serves: () => true, graphs: staged, graphsWith: staged }]
      : providers.map((provider) => provider(caller));
  }

  require(right: Right): void {
    const { user } = this.caller;
    const needsIncidents = user?.role === 'engineer' && this.root === NAMESPACES.incidents;
    if (
      user &&
      !(grants(user.namespaces, this.root, right) && (!needsIncidents || grants(user.sources, SOLVED_INCIDENTS, right)))
    )
      throw new CimError('ACCESS_DENIED', `You have no right to ${right} in ${this.root}.`);
  }

  /** Of the class and of those below it. */
  instancesOf(className: string): CimInstance[] {
    const found = new Map<string, CimInstance>();
    for (const provider of this.providers.filter(({ serves }) => serves(className)))
      for (const graph of provider.graphs())
        for (const instance of graph) {
          if (prsClasses.isA(instance.className, className))
            getOrCreate(found, pathKey(makeInstancePath(instance)), () => instance);
          if (found.size > LIMITS.cimInstances)
            throw new CimError(
              'SERVER_LIMITS_EXCEEDED',
              `There are more than ${formatCount(LIMITS.cimInstances)} instances. Use an export.`,
            );
        }
    return [...found.values()];
  }

  /** The instance, and the graph that it is in. */
  locate(path: InstancePath): { instance: CimInstance; graph: CimInstance[]; provider: InstanceProvider } {
    const wanted = pathKey(path);
    const [end] = Object.values(path.keys);
    for (const provider of this.providers)
      for (const graph of provider.graphsWith(keyInPath(isPath(end) ? end : path))) {
        const instance = graph.find((candidate) => pathKey(makeInstancePath(candidate)) === wanted);
        if (instance) return { instance, graph, provider };
      }
    throw new CimError('NOT_FOUND', `${this.name} has no such ${path.className}.`);
  }
}
