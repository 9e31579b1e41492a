import { groupBy, sumBy } from '#shared/collections.ts';
import { countOf } from '#shared/wording.ts';
import type { ClusterState } from '../cluster-state.ts';
import type { Rule } from '../evidence.ts';
import { citeEvent, type Fault, unwrap } from '../faults.ts';
import { type ClusterObject, MINUTE, type Placed } from '../objects.ts';
import { type ClusterEvent, nameObject } from '../resources.ts';

/** The kinds whose state the other rules judge. If they found nothing, a warning about one is over. */
const JUDGED_KINDS = /^(?:Pod|Node|Deployment|ReplicaSet|StatefulSet|DaemonSet|PersistentVolumeClaim)$/;
const RECENTLY = 15 * MINUTE;
const NEVER_PLACED = { weight: 1, why: 'No event shows that the pod got a node since' };

interface Warning {
  object: ClusterObject;
  event: Placed<ClusterEvent>;
}

function isOver(state: ClusterState, { object, event }: Warning): boolean {
  if (event.reason === 'FailedScheduling' && object.events.some(({ reason }) => reason === 'Scheduled')) return true;
  const isShown = !object.isMention || !state.findWorkload(object).isMention;
  // A node that is ready may still be killing processes or running out of disk.
  const isNodeInTrouble =
    object.kind === 'Node' && (event.age ?? 0) <= RECENTLY && /OOM|Evict|Disk(?!Capacity)|GCFailed/.test(event.reason);
  return !isNodeInTrouble && ((isShown && JUDGED_KINDS.test(object.kind)) || state.isAbsent(object));
}

/** `Failed…` says what went wrong, where `BackOff` and `Error: ErrImagePull` only repeat that something did. */
const namesCause = ({ reason, message }: ClusterEvent): boolean =>
  /Fail|OOM|Evict/.test(reason) && !/^Error: \w+$/.test(message);

function foldWarnings(state: ClusterState, warnings: Warning[], arePast: boolean): Fault[] {
  const [latest] = [...warnings].sort(
    (a, b) => Number(namesCause(b.event)) - Number(namesCause(a.event)) || (a.event.age ?? 0) - (b.event.age ?? 0),
  );
  if (!latest) return [];
  const { object, event } = latest;
  const others = new Set(warnings.map((warning) => state.findWorkload(warning.object))).size - 1;
  const who = nameObject(state.findWorkload(object)) + (others ? ` and ${countOf(others, 'other')}` : '');
  const current = namesCause(event) ? 'telling' : 'notable';
  return [
    {
      subject: object,
      ...citeEvent(event),
      container: event.container,
      count: sumBy(warnings, (warning) => warning.event.count),
      standing: arePast ? 'past' : current,
      headline: `${who} ${arePast ? 'earlier had' : 'has'} the warning ${event.reason}`,
      detail: unwrap(event.message),
      grounds: !arePast && event.reason === 'FailedScheduling' ? [NEVER_PLACED] : [],
    },
  ];
}

/** Lists the warnings that no fault accounts for. An event alone never shows that something is broken now. */
export const judgeEvents: Rule = ({ state, broken }) => {
  const warnings = state.objects
    .filter((object) => !broken.has(state.findWorkload(object)))
    .flatMap((object) => object.events.filter(({ isWarning }) => isWarning).map((event) => ({ object, event })));
  const byAge = groupBy(warnings, (warning) => isOver(state, warning));
  const past = groupBy(byAge.get(true) ?? [], ({ event }) => event.reason);
  const current = groupBy(byAge.get(false) ?? [], ({ object, event }) => {
    const { namespace, name } = state.findWorkload(object);
    return `${namespace}/${name}/${event.reason}`;
  });
  return [
    ...[...current.values()].flatMap((alike) => foldWarnings(state, alike, false)),
    ...[...past.values()].flatMap((alike) => foldWarnings(state, alike, true)),
  ];
};
