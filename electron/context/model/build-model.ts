import { compareText, uniqueBy } from '#shared/collections.ts';
import type { IncidentModel, ModelLink } from '#shared/incident-model.ts';
import type { Definition } from '../../definitions/schemas.ts';
import { diagnoseCluster } from '../cluster/diagnose.ts';
import { PROVIDERS } from '../providers/index.ts';
import { signMessage } from '../signature.ts';
import { proposeAttributes } from './attribute-proposals.ts';
import { type CustomerFacts, customerContext } from './customer.ts';
import type { Circumstances } from './finding-order.ts';
import { foldAcrossAttachments } from './folding.ts';
import { resolveIdentities } from './identity.ts';
import { listFindings } from './list-findings.ts';
import { type Mention, mergeMentions } from './merge-nodes.ts';
import { describeClass, metadataContext, withCodesAsText } from './metadata.ts';
import { requestContext } from './requests.ts';
import { collectFromTicket } from './ticket.ts';
import { placeInTime, type TimeSettings, type ZonedReading } from './times.ts';

/** All that a model depends on besides its attachments. */
export interface Surroundings extends TimeSettings, CustomerFacts, Omit<Circumstances, 'baseline'> {
  metadata?: Definition<'metadata'>[];
}

const fixesRelease = ({ report }: ZonedReading): boolean =>
  PROVIDERS.some(({ name, fixesRelease }) => fixesRelease && name === report.provider);
const linkKey = ({ from, to, type }: ModelLink): string => `${from}\n${to}\n${type}`;

/** How often the attachments of a healthy run show each failure, by its signature. */
function countInBaseline(healthy: ZonedReading[], settings: TimeSettings): Map<string, number> {
  const counts = new Map(healthy.flatMap(({ context }) => context.passedOver ?? []).map((signature) => [signature, 1]));
  for (const { message, count } of diagnoseCluster(healthy, placeInTime(healthy, settings).findings).findings) {
    const signature = signMessage(message);
    counts.set(signature, (counts.get(signature) ?? 0) + count);
  }
  return counts;
}

/** Joins what the attachments say into one model. The order in which they were given does not matter. */
export function buildModel(readings: ZonedReading[], surroundings: Surroundings = {}): IncidentModel {
  const ordered = [...readings].sort(
    (a, b) => Number(fixesRelease(b)) - Number(fixesRelease(a)) || compareText(a.report.name, b.report.name),
  );
  const healthy = ordered.filter(({ isBaseline }) => isBaseline);
  const failing = ordered.filter(({ isBaseline }) => !isBaseline);
  const { findings: timed, assumptions } = placeInTime(failing, surroundings);
  const { findings: diagnosed, context: cluster } = diagnoseCluster(failing, timed);
  const ticket = collectFromTicket(surroundings.description ?? '', diagnosed);
  const told = ticket.findings.map(({ occurrences, ...finding }) => ({ ...finding, attachment: '', times: [] }));
  const placed = [...diagnosed, ...told];

  const sources = failing.map(({ report, context }) => ({ name: report.name, context }));
  sources.push({ name: '', context: ticket });
  sources.push({ name: '', context: cluster });
  const collectedNodes = () => sources.flatMap(({ context }) => context.nodes);
  sources.push({ name: '', context: requestContext(collectedNodes(), placed) });
  sources.push({ name: 'Customer record', context: customerContext(collectedNodes(), placed, surroundings) });
  const release = sources.find(({ context }) => context.release)?.context.release ?? null;
  const metadata = surroundings.metadata?.filter((definition) => definition.release === release) ?? [];
  sources.push({ name: `Metadata of ${release}`, context: metadataContext(collectedNodes(), metadata) });

  const mentions = sources.flatMap(({ name, context }) =>
    context.nodes.map((node): Mention => ({ node, attachment: name })),
  );
  const resolveId = resolveIdentities(collectedNodes());
  const nodes = withCodesAsText(mergeMentions(mentions, resolveId), metadata);
  const joined = sources
    .flatMap(({ context }) => context.links)
    .map(({ from, to, type }) => ({ from: resolveId(from), to: resolveId(to), type }));
  const links = uniqueBy(
    joined.filter(({ from, to }) => from !== to),
    linkKey,
  ).sort((a, b) => compareText(linkKey(a), linkKey(b)));

  const classIds = new Set(nodes.map(({ classId }) => classId));
  const classes = uniqueBy(
    mentions.map(({ node }) => node.objectClass),
    ({ id }) => id,
  ).filter(({ id }) => classIds.has(id));
  const located = placed.map((finding) => ({
    ...finding,
    nodeId: resolveId(finding.nodeId),
    involves: [...new Set(finding.involves.map(resolveId))],
  }));
  const baseline = countInBaseline(healthy, surroundings);
  const findings = listFindings(foldAcrossAttachments(located), links, { ...surroundings, baseline });
  return {
    release,
    attachments: ordered.map(({ report }) => report),
    nodes,
    links,
    classes: classes.map((objectClass) => describeClass(objectClass, metadata)).sort((a, b) => compareText(a.id, b.id)),
    findings,
    attributes: proposeAttributes(
      { release, nodes, findings },
      sources.flatMap(({ context }) => context.attributes),
    ),
    timeAssumptions: assumptions,
  };
}
