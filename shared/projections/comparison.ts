import { compareText, getOrCreate } from '../collections.ts';
import { type IncidentModel, type ModelNode, readableMessage } from '../incident-model.ts';
import { countOf } from '../wording.ts';

/** Absent on the side that does not have it. */
export interface Difference {
  subject: string;
  left?: string;
  right?: string;
}

export interface Comparison {
  versions: Difference[];
  settings: Difference[];
  findings: Difference[];
  sharedFindings: number;
}

const VERSION = /^(version|release|sap release|patch level|image|operating system)( on record)?$/i;
/** What happened, as opposed to how things are set up. */
const EVENT_KINDS =
  /^(Exception|Request|Operation|Page|UserStep|EarlierIncident|CommunicationMessage|Component|BusinessObject|ObjectNode|Agent|ReplicaSet|Pod)$/;
const PASSING = /^(Name|Licence|State|Restarts|Log records|Requests|Events|Also known as|Ready replicas)$/;

/** A container is the same one whichever pod it is in, and a package whichever version it has. */
function describeNode({ kind, label, properties }: ModelNode): string {
  if (kind === 'OperatingSystem') return 'Operating system';
  return kind === 'Package' ? (properties.Name ?? label) : label;
}

function collectFacts({ release, nodes }: IncidentModel, isVersion: boolean): Map<string, string> {
  const facts = new Map<string, Set<string>>(isVersion && release ? [['Release', new Set([release])]] : []);
  for (const node of nodes.filter(({ kind }) => !EVENT_KINDS.test(kind))) {
    for (const [name, value] of Object.entries(node.properties)) {
      if (PASSING.test(name) || VERSION.test(name) !== isVersion) continue;
      getOrCreate(
        facts,
        name === 'Version' ? describeNode(node) : `${describeNode(node)}: ${name}`,
        () => new Set(),
      ).add(value);
    }
  }
  return new Map([...facts].map(([subject, values]) => [subject, [...values].sort().join(', ')]));
}

/** What both have comes first, as that is what really changed. */
function differences(left: Map<string, string>, right: Map<string, string>): Difference[] {
  const isOneSided = (difference: Difference) =>
    Number(difference.left === undefined || difference.right === undefined);
  return [...new Set([...left.keys(), ...right.keys()])]
    .map((subject) => ({ subject, left: left.get(subject), right: right.get(subject) }))
    .filter((difference) => difference.left !== difference.right)
    .sort((a, b) => isOneSided(a) - isOneSided(b) || compareText(a.subject, b.subject));
}

/** Two findings are the same when they differ only in ids and numbers. Status codes and error codes do count. */
const findingsByShape = ({ findings }: IncidentModel) =>
  new Map(
    findings.map((finding) => {
      const codes = finding.attributes
        .filter(({ name }) => /^(ErrorCode|HttpStatus)$/.test(name))
        .map(({ value }) => value);
      return [[finding.message.replace(/(?:\S*(?:\d|<\*>)\S*\s*)+/g, '* ').trim(), ...codes].join('\n'), finding];
    }),
  );

export function compareModels(left: IncidentModel, right: IncidentModel): Comparison {
  const shapes = { left: findingsByShape(left), right: findingsByShape(right) };
  const onlyIn = (side: 'left' | 'right', other: 'left' | 'right'): Difference[] =>
    [...shapes[side]]
      .filter(([shape]) => !shapes[other].has(shape))
      .map(([, finding]) => ({ subject: readableMessage(finding), [side]: countOf(finding.count, finding.severity) }));
  const onlyLeft = onlyIn('left', 'right');
  return {
    versions: differences(collectFacts(left, true), collectFacts(right, true)),
    settings: differences(collectFacts(left, false), collectFacts(right, false)),
    findings: [...onlyLeft, ...onlyIn('right', 'left')],
    sharedFindings: shapes.left.size - onlyLeft.length,
  };
}
