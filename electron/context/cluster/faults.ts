import type { Ground } from '../collector.ts';
import type { ClusterObject, Place, Placed } from './objects.ts';
import type { ClusterEvent } from './resources.ts';

/** How much a fault explains. The first six are broken now and give errors, and the others give warnings. */
export const STANDINGS = {
  foundation: { weight: 5, why: 'Workloads depend on it' },
  explained: { weight: 3, why: 'The cluster’s state shows why' },
  failing: { weight: 1, why: 'Keeps failing' },
  inferred: { weight: -1, why: 'Calls fail although the state looks sound' },
  unexplained: { weight: -3, why: 'The cluster’s state does not show why' },
  consequence: { weight: -5, why: 'Follows from another fault' },
  telling: { weight: 1, why: 'Names a cause, but may no longer hold' },
  notable: { weight: -1, why: 'Nothing shows that it does harm now' },
  past: { weight: -4, why: 'It is over' },
} satisfies Record<string, Ground>;

type Standing = keyof typeof STANDINGS;

/** Something wrong with a cluster, as a rule finds it. */
export interface Fault {
  subject: ClusterObject;
  /** Where the evidence is, if not where the subject is shown. */
  place?: Place;
  container?: string;
  standing: Standing;
  /** A few words that name the object and the mechanism. Faults of one workload with the same headline are one. */
  headline: string;
  /** What follows the headline in the sentence, in the cluster's own words where it has any. */
  detail?: string;
  /** The cluster's word for it, to search by. */
  code?: string;
  count?: number;
  times?: (number | undefined)[];
  /** The object at the bottom of the problem, if not the subject's workload. */
  root?: ClusterObject;
  involves?: ClusterObject[];
  grounds?: Ground[];
}

export const isBroken = ({ standing }: Fault): boolean => !['telling', 'notable', 'past'].includes(standing);

/** The latest warning with such a reason. */
export const findWarning = ({ events }: ClusterObject, reason: RegExp): Placed<ClusterEvent> | undefined =>
  events.find((event) => event.isWarning && reason.test(event.reason));

export const citeEvent = (event: Placed<ClusterEvent>): Pick<Fault, 'place' | 'count' | 'times' | 'code'> => ({
  place: event,
  count: event.count,
  times: [event.first, event.last],
  code: /^(?:Failed|BackOff|Unhealthy)?$/.test(event.reason) ? undefined : event.reason,
});

/** What each layer on the way adds to a message, and the scheduler's remarks on making room. */
const WRAPPING = new RegExp(
  [
    /\(combined from similar events\): (?:Error creating: )?|^Error(?: creating)?: /,
    /rpc error: code = \w+ desc = |Error response from daemon: |: unknown$| "[\da-f]{64}"/,
    /failed to create (?:containerd|shim) task: |(?:OCI runtime|runc) create failed: |unable to start container process: /,
    /failed to (?:pull and unpack image|resolve reference|do request: \w+) "[^"]{0,300}": /,
    /(?<=(?:HEAD|GET) request) to https?:\S+(?=: )/,
    / (?:no new claims to deallocate, )?preemption: .*/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** A message of the cluster without its wrapping, so that the telling words come early. */
export const unwrap = (message = ''): string => message.replace(/\s+/g, ' ').replace(WRAPPING, '').trim();

export const joinParts = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(': ');

export const formatLabels = (labels: Record<string, string> = {}): string =>
  Object.entries(labels)
    .map((pair) => pair.join('='))
    .join(',');
