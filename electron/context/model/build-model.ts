import { compareText, uniqueBy } from '#shared/collections.ts';
import type { IncidentModel, ModelLink } from '#shared/incident-model.ts';
import type { Definition } from '../../definitions/schemas.ts';
import { diagnoseCluster } from '../cluster/diagnose.ts';
import { PROVIDERS } from '../providers/index.ts';
import { proposeAttributes } from './attribute-proposals.ts';
import { type CustomerFacts, customerContext } from './customer.ts';
import { rankFindings } from './finding-order.ts';
import { foldAcrossAttachments } from './folding.ts';
import { resolveIdentities } from './identity.ts';
import { type Mention, mergeMentions } from './merge-nodes.ts';
import { describeClass, metadataContext, withCodesAsText } from './metadata.ts';
import { requestContext } from './requests.ts';
import { placeInTime, type TimeSettings, type ZonedReading } from './times.ts';
import type { KnownVerdict } from './verdicts.ts';

/** All that a model depends on besides its attachments. */
export interface Surroundings extends TimeSettings, CustomerFacts {
  metadata?: Definition<'metadata'>[];
  /** What the ticket says. */
  subject?: string;
  description?: string;
  verdicts?: KnownVerdict[];
}

const fixesRelease = ({ report }: ZonedReading): boolean =>
  PROVIDERS.some(({ name, fixesRelease }) => fixesRelease && name === report.provider);
const linkKey = ({ from, to, type }: ModelLink): string => `${from}\n${to}\n${type}`;

/** Joins what the attachments say into one model. The order in which they were given does not matter. */
export function buildModel(readings: ZonedReading[], surroundings: Surroundings = {}): IncidentModel {
  const ordered = [...readings].sort(
    (a, b) => Number(fixesRelease(b)) - Number(fixesRelease(a)) || compareText(a.report.name, b.report.name),
  );
  const { findings: timed, assumptions } = placeInTime(ordered, surroundings);
  const { findings: placed, context: cluster } = diagnoseCluster(ordered, timed);

  const sources = ordered.map(({ report, context }) => ({ name: report.name, context }));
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
  const idOf = resolveIdentities(collectedNodes());
  const nodes = withCodesAsText(mergeMentions(mentions, idOf), metadata);
  const joined = sources
    .flatMap(({ context }) => context.links)
    .map(({ from, to, type }) => ({ from: idOf(from), to: idOf(to), type }));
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
    nodeId: idOf(finding.nodeId),
    involves: [...new Set(finding.involves.map(idOf))],
  }));
  const findings = rankFindings(foldAcrossAttachments(located), links, surroundings);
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
