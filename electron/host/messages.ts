import type { Outcome } from '#shared/bridge.ts';
import type { Caller, OperationName, Progress } from '#shared/contract.ts';

export type ToWorker =
  | { kind: 'call'; id: number; name: OperationName; input: unknown; caller?: Caller }
  | { kind: 'cancel'; id: number }
  | { kind: 'close' };

export type FromWorker = { id: number } & ({ progress: Progress } | { outcome: Outcome });
