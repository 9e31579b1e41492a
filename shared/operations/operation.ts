import * as z from 'zod';
import { LIMITS } from '../limits.ts';
import type { Role } from '../roles.ts';

/** Each lane has its own worker thread, so that no kind of work waits for another. */
export type Lane = 'read' | 'write' | 'analysis' | 'import' | 'files';

/** `leastRole` is the role with the fewest rights that may call it. */
export function operation<Output = void>() {
  return <Input extends z.ZodType>(lane: Lane, input: Input, leastRole: Role = 'engineer') =>
    ({ lane, input, leastRole }) as {
      lane: Lane;
      input: Input;
      leastRole: Role;
      /** A type alone: there is no such value. */
      output: Output;
    };
}

export const nothing = z.object({});

// Fields named `paths`, `files` and `target` name files. The window and the browser send grants in their place.
export const paths = z.array(z.string().min(1)).min(1).max(LIMITS.filesPerImport);
export const target = z.string().min(1);

export const reading = { provider: z.string().optional(), encoding: z.string().optional() };
