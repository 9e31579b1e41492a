import type { Severity } from '#shared/incident-model.ts';
import { type CimInstance, valueIn } from '../../../formats/cim/instances.ts';

type Codes = Record<string, string>;

/** The codes of CIM_ManagedSystemElement that mean trouble. They hold with no schema loaded. */
const TROUBLE: Record<string, Partial<Record<Severity, Codes>>> = {
  HealthState: {
    warning: { 10: 'Degraded/Warning', 15: 'Minor failure' },
    error: { 20: 'Major failure', 25: 'Critical failure', 30: 'Non-recoverable error' },
  },
  OperationalStatus: {
    warning: {
      3: 'Degraded',
      4: 'Stressed',
      5: 'Predictive Failure',
      10: 'Stopped',
      12: 'No Contact',
      16: 'Supporting Entity in Error',
    },
    error: { 6: 'Error', 7: 'Non-Recoverable Error', 13: 'Lost Communication', 14: 'Aborted' },
  },
  PrimaryStatus: { warning: { 2: 'Degraded' }, error: { 3: 'Error' } },
  CommunicationStatus: { warning: { 4: 'No Contact' }, error: { 3: 'Lost Communication' } },
  DetailedStatus: {
    warning: { 2: 'Stressed', 3: 'Predictive Failure', 5: 'Supporting Entity in Error' },
    error: { 4: 'Non-Recoverable Error' },
  },
  Status: {
    warning: {
      degraded: 'Degraded',
      'pred fail': 'Predictive Failure',
      stressed: 'Stressed',
      'no contact': 'No Contact',
      stopped: 'Stopped',
    },
    error: { error: 'Error', nonrecover: 'Non-Recoverable Error', 'lost comm': 'Lost Communication' },
  },
};

const UNTROUBLED: Record<string, Codes> = {
  HealthState: { 0: 'Unknown', 5: 'OK' },
  OperationalStatus: {
    0: 'Unknown',
    1: 'Other',
    2: 'OK',
    8: 'Starting',
    9: 'Stopping',
    11: 'In Service',
    15: 'Dormant',
    17: 'Completed',
  },
  PrimaryStatus: { 0: 'Unknown', 1: 'OK' },
};

export function nameOfState(property: string, code: string): string | undefined {
  const codes = { ...UNTROUBLED[property], ...TROUBLE[property]?.warning, ...TROUBLE[property]?.error };
  return Object.hasOwn(codes, code) ? codes[code] : undefined;
}

export interface Trouble {
  severity: Severity;
  property: string;
  state: string;
}

/** The worst first. */
export const listTroubles = (instance: CimInstance): Trouble[] =>
  (['error', 'warning'] as const).flatMap((severity) =>
    Object.entries(TROUBLE).flatMap(([property, { [severity]: codes = {} }]) =>
      [valueIn(instance, property)].flat().flatMap((value) => {
        const written = typeof value === 'string' ? value.trim().toLowerCase() : '';
        // Some tools write the name in the place of the code.
        const [, state] =
          Object.entries(codes).find(([code, name]) => code === written || name.toLowerCase() === written) ?? [];
        return state ? [{ severity, property, state }] : [];
      }),
    ),
  );
