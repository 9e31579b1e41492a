import type { z } from 'zod';
import type { User } from './access.ts';
import { StudioError } from './errors.ts';
import { accessOperations } from './operations/access.ts';
import { analysisOperations } from './operations/analysis.ts';
import { authoringOperations } from './operations/authoring.ts';
import { cimOperations } from './operations/cim.ts';
import { customerOperations } from './operations/customer.ts';
import { exchangeOperations } from './operations/exchange.ts';
import { exportOperations } from './operations/exports.ts';
import { handOverOperations } from './operations/hand-over.ts';
import { incidentOperations } from './operations/incidents.ts';
import { replicaOperations } from './operations/replica.ts';
import { searchOperations } from './operations/search.ts';
import type { Topic } from './operations/topics.ts';
import { upkeepOperations } from './operations/upkeep.ts';
import { workspaceOperations } from './operations/workspace.ts';
import { hasRightsOf, ROLE_LABELS, viewerSchema } from './roles.ts';
import type { SearchResult } from './search.ts';

export const contract = {
  ...accessOperations,
  ...analysisOperations,
  ...authoringOperations,
  ...cimOperations,
  ...customerOperations,
  ...exchangeOperations,
  ...exportOperations,
  ...handOverOperations,
  ...incidentOperations,
  ...replicaOperations,
  ...searchOperations,
  ...upkeepOperations,
  ...workspaceOperations,
};

export type OperationName = keyof typeof contract;
export type InputOf<Name extends OperationName> = z.input<(typeof contract)[Name]['input']>;
export type ParsedInputOf<Name extends OperationName> = z.output<(typeof contract)[Name]['input']>;
export type OutputOf<Name extends OperationName> = (typeof contract)[Name]['output'];

export interface Progress {
  label: string;
  /** 0 to 1. */
  fraction: number;
  /** Of a search, the result so far. */
  partial?: SearchResult;
}

export interface Caller {
  user: User;
  address: string;
}

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Set by a hub, from the login. Without one, the caller owns the workspace. */
  caller?: Caller;
}

export type Call = <Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
  options?: CallOptions,
) => Promise<OutputOf<Name>>;

export type Handlers<Names extends OperationName = OperationName> = {
  [Name in Names]: (input: ParsedInputOf<Name>, options: CallOptions) => OutputOf<Name> | Promise<OutputOf<Name>>;
};

/** The operations whose names start with one of the given groups, such as `incidents`. */
export type OperationsOf<Group extends string> = Extract<OperationName, `${Group}.${string}`>;

/** The topics that a call of the operation with this input makes out of date. */
export function listInvalidatedTopics<Name extends OperationName>(name: Name, input: InputOf<Name>): Topic[] {
  const { invalidates = [], alsoInvalidates } = contract[name];
  return [...invalidates, ...(alsoInvalidates?.(input as never) ?? [])];
}

export function parseOperationName(name: unknown): OperationName {
  if (typeof name === 'string' && Object.hasOwn(contract, name)) return name as OperationName;
  throw new StudioError('not-found', `There is no operation "${String(name)}".`);
}

/** Any input may name the caller's `role`, which is `engineer` if it does not. */
export function parseInput<Name extends OperationName>(name: Name, input: unknown): ParsedInputOf<Name> {
  function parse<Parsed>(schema: z.ZodType<Parsed>): Parsed {
    const parsed = schema.safeParse(input);
    if (parsed.success) return parsed.data;
    throw new StudioError('bad-request', `Invalid input for ${name}: ${describeIssues(parsed.error)}`);
  }
  const { role } = parse(viewerSchema);
  if (!hasRightsOf(role, contract[name].leastRole))
    throw new StudioError('forbidden', `The role ${ROLE_LABELS[role].toLowerCase()} may not call ${name}.`);
  return parse<unknown>(contract[name].input) as ParsedInputOf<Name>;
}

export const describeIssues = (error: z.ZodError): string =>
  error.issues.map(({ path, message }) => (path.length ? `${path.join('.')}: ${message}` : message)).join('; ');
