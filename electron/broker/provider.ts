import type { Viewer } from '#shared/roles.ts';
import type { ExchangeContext } from '../exchange/context.ts';
import type { CimInstance } from '../formats/cim/instances.ts';

/** Who asks the broker, and where. */
export type Caller = ExchangeContext & { viewer: Viewer };

/** Gives instances in graphs: an object with its parts and the associations among them. Register one in `namespaces.ts`. */
export interface InstanceProvider {
  /** Whether it can have instances of this class or of one below it. */
  serves(className: string): boolean;
  graphs(): Iterable<CimInstance[]>;
  /** Those that may hold the object with this key. */
  graphsWith(key: string): Iterable<CimInstance[]>;
  /** Adds what is too large for an enumeration. */
  complete?(instance: CimInstance): CimInstance;
}
