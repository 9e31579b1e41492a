import { type AttributeValue, attributeKey, type ProposedAttribute } from '#shared/attributes.ts';
import { getOrCreate, uniqueBy } from '#shared/collections.ts';
import { StudioError } from '#shared/errors.ts';
import type { ModelLink, ObjectClass, Severity, StackFrame } from '#shared/incident-model.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatCount, nameKey, sentenceCase, shorten } from '#shared/wording.ts';
import type { ClusterResource } from './cluster/resources.ts';
import { isSecretName, REDACTED, redactSecrets } from './extraction/secrets.ts';
import type { Occurrences } from './occurrences.ts';
import { signMessage } from './signature.ts';

const LABEL_CHARS = 200;
const MESSAGE_CHARS = 600;
const EXAMPLE_CHARS = 6_000;

export interface CollectedNode {
  id: string;
  category: 'object' | 'class';
  label: string;
  objectClass: ObjectClass;
  properties: Record<string, string>;
  /** Properties that add up across attachments. */
  counts: Record<string, number>;
  attributes: AttributeValue[];
  /** Other ways to refer to it, such as `address:10.0.0.1`. */
  answersTo: string[];
  /** If just one other node answers to one of these, the two are the same thing. */
  mayBe: string[];
}

/**
 * How a failure is known, where that is more than a line in a log.
 * - `state`: something is broken now, by its own status or by reasoning over the state of several things.
 * - `crash`: a program died, and a dump or report says why.
 * - `statement`: the output of a run, or another text, states it.
 */
type Basis = 'state' | 'crash' | 'statement';

/** Something that speaks for a finding as the cause, or with a negative weight against it. */
export interface Ground {
  weight: number;
  why?: string;
}

/** Where a finding's occurrences lie among the records of its log. */
export interface PlaceInLog {
  /** All that the same program wrote. */
  records: number;
  /** Before the first occurrence, and after the last. */
  before: number;
  after: number;
  /** Between the last occurrence and the next error. */
  calmAfter: number;
}

export interface CollectedFinding {
  severity: Severity;
  message: string;
  count: number;
  nodeId: string;
  involves: string[];
  line?: number;
  example?: string;
  occurrences?: Occurrences;
  attributes: AttributeValue[];
  /** 1 where it names an exception, and 1 more for each cause below that. */
  causeDepth?: number;
  /** Trace and correlation ids of the requests in which it happened. */
  requestIds?: string[];
  /** The message is a log's template, which may go on in a rotated file. */
  isTemplate?: boolean;
  basis?: Basis;
  /** The program that logged it. */
  service?: string;
  place?: PlaceInLog;
  /** What only its provider can know about its rank. */
  grounds?: Ground[];
  /** Findings with the same key are one failure, seen at several levels. */
  problemKey?: string;
  /** Where the provider can say it in fewer words than the message. */
  headline?: string;
  frames?: StackFrame[];
}

/** What one attachment says. It is stored, so that adding another attachment does not read this one again. */
export interface CollectedContext {
  release?: string;
  /** From the first record to the last. */
  period?: [first: number, last: number];
  nodes: CollectedNode[];
  links: ModelLink[];
  findings: CollectedFinding[];
  attributes: ProposedAttribute[];
  /** The state of a cluster, which is judged once all attachments are read. */
  resources?: ClusterResource[];
  /** The signatures of failures too unlikely to be listed. They count if the attachment is a baseline. */
  passedOver?: string[];
}

export interface NodeFacts {
  label?: string;
  /** The object class, where the kind has several: `Sales Order` for a business object. */
  className?: string;
  properties?: Record<string, string | undefined>;
  counts?: Record<string, number>;
  attributes?: Record<string, string | undefined>;
  answersTo?: (string | undefined)[];
  mayBe?: (string | undefined)[];
}

export type FindingFacts = Pick<CollectedFinding, 'severity' | 'message' | 'nodeId'> & Partial<CollectedFinding>;

export const definedValues = (values: Record<string, string | undefined> = {}): AttributeValue[] =>
  Object.entries(values).flatMap(([name, value]) => (value?.trim() ? [{ name, value: value.trim() }] : []));

const cleanText = (text: string, length: number): string => shorten(redactSecrets(text.slice(0, 2 * length)), length);

const cleanMessage = (text: string): string => cleanText(text, MESSAGE_CHARS).replace(/\s+/g, ' ').trim();

const cleanAttribute = <Value extends AttributeValue>(attribute: Value): Value => ({
  ...attribute,
  value: cleanText(attribute.value, LABEL_CHARS),
});

/** A copy of plain data in which every text is cleaned. */
const cleanData = <Data>(data: Data): Data =>
  JSON.parse(JSON.stringify(data), (_name, value) =>
    typeof value === 'string' ? cleanText(value, EXAMPLE_CHARS) : value,
  );

/** Takes down what a provider finds. All text passes through here, so no provider can leak a secret. */
export class ContextCollector {
  release?: string;
  period?: CollectedContext['period'];
  private readonly nodes = new Map<string, CollectedNode>();
  private readonly links = new Map<string, ModelLink>();
  private readonly findings: CollectedFinding[] = [];
  private readonly attributes: ProposedAttribute[] = [];
  private readonly resources: ClusterResource[] = [];
  private passedOver?: string[];

  /** Returns the node's id. The same kind and key give the same node, in this attachment or another. */
  object(kind: string, key: string, facts: NodeFacts = {}): string {
    return this.node('object', kind, key, facts);
  }

  /** A node for something that has no instances, such as a process component. */
  objectClass(kind: string, name: string, facts: NodeFacts = {}): string {
    return this.node('class', kind, nameKey(name), { label: name, className: name, ...facts });
  }

  link(from: string | undefined, to: string | undefined, type: string): void {
    if (from && to && from !== to) this.links.set(`${from}\n${to}\n${type}`, { from, to, type });
  }

  finding({ message, example, headline, frames, attributes = [], ...facts }: FindingFacts): void {
    this.findings.push({
      count: 1,
      involves: [],
      ...facts,
      message: cleanMessage(message),
      service: facts.service && cleanText(facts.service, LABEL_CHARS),
      example: example && cleanText(example, EXAMPLE_CHARS),
      headline: headline && cleanText(headline, LABEL_CHARS),
      frames: frames && cleanData(frames),
      attributes: uniqueBy(attributes.map(cleanAttribute), attributeKey),
    });
  }

  passOver(messages: string[]): void {
    this.passedOver = messages.slice(0, LIMITS.findingsPerAttachment).map((text) => signMessage(cleanMessage(text)));
  }

  resource(resource: ClusterResource): void {
    this.resources.push(cleanData(resource));
  }

  /** Says where the incident happened. The first search requires this value. */
  scope(name: string, value: string | undefined): void {
    if (value) this.attributes.push(cleanAttribute({ name, value, relevance: 'core', scope: true }));
  }

  /** Offers values that belong to no node. */
  offer(attributes: AttributeValue[]): void {
    this.attributes.push(
      ...attributes.map((attribute) => cleanAttribute({ ...attribute, relevance: 'extended' as const })),
    );
  }

  collected(): CollectedContext {
    const { release, period, findings, attributes, passedOver } = this;
    const nodes = [...this.nodes.values()];
    const links = [...this.links.values()];
    const resources = this.resources.length ? this.resources : undefined;
    return { release, period, nodes, links, findings, attributes, resources, passedOver };
  }

  private node(category: CollectedNode['category'], kind: string, key: string, facts: NodeFacts): string {
    const id = `${kind}:${redactSecrets(key.trim().normalize())}`;
    if (this.nodes.size >= LIMITS.nodesPerAttachment && !this.nodes.has(id)) {
      throw new StudioError('limit', `The file holds more than ${formatCount(LIMITS.nodesPerAttachment)} objects.`);
    }
    const node = getOrCreate(this.nodes, id, (): CollectedNode => {
      const objectClass = facts.className
        ? { id: `${kind}/${nameKey(facts.className)}`, kind, name: facts.className }
        : { id: kind, kind, name: sentenceCase(kind) };
      const label = cleanText((facts.label ?? key).trim(), LABEL_CHARS);
      return { id, category, label, objectClass, properties: {}, counts: {}, attributes: [], answersTo: [], mayBe: [] };
    });
    for (const { name, value } of definedValues(facts.properties)) {
      if (!Object.hasOwn(node.properties, name))
        node.properties[name] = cleanText(isSecretName(name) ? REDACTED : value, EXAMPLE_CHARS);
    }
    for (const [name, count] of Object.entries(facts.counts ?? {}))
      node.counts[name] = (node.counts[name] ?? 0) + count;
    if (facts.attributes) {
      node.attributes = uniqueBy(
        [...node.attributes, ...definedValues(facts.attributes).map(cleanAttribute)],
        attributeKey,
      );
    }
    for (const list of ['answersTo', 'mayBe'] as const) {
      for (const alias of facts[list] ?? []) if (alias && !node[list].includes(alias)) node[list].push(alias);
    }
    return id;
  }
}
