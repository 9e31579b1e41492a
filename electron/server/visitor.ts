import type { HttpBindings } from '@hono/node-server';
import type { Hono } from 'hono';
import type { CallOptions } from '#shared/contract.ts';
import type { Transfers } from './transfers.ts';

/** Whoever a gate has let in. */
export interface Visitor {
  transfers: Transfers;
  call(name: string, input: unknown, options: CallOptions): Promise<unknown>;
}

export interface ServerEnv {
  Bindings: HttpBindings;
  Variables: { visitor: Visitor };
}

/** Decides who gets in: the one person at this machine, or a hub's users. */
export interface Gate {
  /** Come before the API and the pages. They set the visitor, or answer themselves. */
  routes: Hono<ServerEnv>;
  /** Called once the server listens, at this origin. */
  open(origin: string): void;
  removeOldTransfers(): Promise<void>;
  close(): Promise<void>;
}
