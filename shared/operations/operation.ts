import * as z from 'zod';
import type { Role } from '../roles.ts';
import type { AccessPolicy } from './access-policies.ts';
import type { Topic } from './topics.ts';

export type { Topic };

/** Each lane has its own worker thread, so that no kind of work waits for another. */
export type Lane = 'read' | 'write' | 'analysis' | 'import' | 'files';

interface Declaration<Input> {
  lane: Lane;
  /** A field that names a file is made of a schema from `file-fields.ts`. */
  input: Input;
  /** The role with the fewest rights that may call it. The default is `engineer`. */
  leastRole?: Role;
  /** What a hub asks of the caller, or `LOCAL`. It has no default, so that it is decided for each operation. */
  accessPolicy: AccessPolicy | null;
}

interface Reading {
  /** The answer holds until one of these is invalidated. */
  reads: readonly Topic[];
  invalidates?: undefined;
  alsoInvalidates?: undefined;
}

interface Changing<Input> {
  reads?: undefined;
  /** Empty where it changes nothing that an answer shows, as when it only writes a file. */
  invalidates: readonly Topic[];
  /** Further topics that only some inputs change. */
  alsoInvalidates?(input: z.input<Input>): readonly Topic[];
}

interface Operation<Input, Output> extends Required<Declaration<Input>> {
  /** A type alone: there is no such value. */
  output: Output;
}

interface Declare<Output> {
  <Input extends z.ZodType>(declaration: Declaration<Input> & Reading): Operation<Input, Output> & Reading;
  <Input extends z.ZodType>(
    declaration: Declaration<Input> & Changing<Input>,
  ): Operation<Input, Output> & Changing<Input>;
}

/** Declares an operation. It takes two calls, so that the output's type is given while the input's is inferred. */
export function operation<Output = void>(): Declare<Output> {
  const declare = (declaration: object): object => ({ leastRole: 'engineer', ...declaration });
  return declare as Declare<Output>;
}

export const nothing = z.object({});

export const reading = { provider: z.string().optional(), encoding: z.string().optional() };
