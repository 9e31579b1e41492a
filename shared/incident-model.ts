import type { AttributeValue, ProposedAttribute } from './attributes.ts';

export type Severity = 'error' | 'warning';

/** What all objects of one sort have in common. Held once for each release, not with the incident. */
export interface ObjectClass {
  id: string;
  kind: string;
  name: string;
  /** The rest comes from the release's metadata. */
  description?: string;
  fields?: string[];
  parts?: string[];
}

/** Stands for a collected object, with its values in `properties`, or for an object class. */
export interface ModelNode {
  id: string;
  category: 'object' | 'class';
  kind: string;
  label: string;
  classId: string;
  properties: Record<string, string>;
  /** The values that this node offers to the search. */
  attributes: AttributeValue[];
  /** The attachments that mention it. */
  attachments: string[];
}

export interface ModelLink {
  from: string;
  to: string;
  type: string;
}

/** One call in a stack trace. */
export interface StackFrame {
  routine: string;
  file?: string;
  line?: number;
}

/** What an engineer has decided about a finding. */
export type Verdict = 'cause' | 'noise';

/** How a finding relates to the cause of its problem. */
export type ProblemPart = 'cause' | 'preceded' | 'followed';

/** The optional fields after `why` are absent from incidents that an earlier release analysed. */
export interface Finding {
  id: string;
  severity: Severity;
  /** For repeated messages, their template: `<*>` stands for the parts that vary. */
  message: string;
  count: number;
  nodeId: string;
  /** Other nodes that it touches, such as the component that logged an exception. */
  involves: string[];
  attachment: string;
  /** Of the first occurrence. */
  line?: number;
  /** The first occurrence as written, with its stack trace. */
  example?: string;
  firstSeen?: string;
  lastSeen?: string;
  /** When it happened: pairs of a time in milliseconds and how often from then until the next. */
  times: [time: number, count: number][];
  attributes: AttributeValue[];
  /** Why it stands where it does in the list of likely causes. */
  why: string[];
  /** The failure in a few words, without thread names and the like. */
  headline?: string;
  /** The id of the finding that is the cause of this one's problem. A cause has its own id. */
  problemId?: string;
  part?: ProblemPart;
  /** The evidence is strong enough to call this a likely cause. */
  standsOut?: boolean;
  /** The same for the same failure in any incident. Verdicts are kept by it. */
  signature?: string;
  verdict?: Verdict;
  /** Of its root cause, innermost first. */
  frames?: StackFrame[];
}

export interface AttachmentReport {
  name: string;
  provider: string | null;
  status: 'parsed' | 'partial' | 'unrecognized' | 'failed';
  records: number;
  message?: string;
}

/** What was taken for granted about an attachment whose times name no zone or no year. */
export interface TimeAssumption {
  attachment: string;
  zone: string;
  year?: number;
}

export interface IncidentModel {
  /** Fixed by the software components; null where no attachment names one. */
  release: string | null;
  attachments: AttachmentReport[];
  nodes: ModelNode[];
  links: ModelLink[];
  classes: ObjectClass[];
  /** Likeliest cause first. */
  findings: Finding[];
  attributes: ProposedAttribute[];
  timeAssumptions: TimeAssumption[];
}

/** A template's varying parts, as people would write them. */
export const readableMessage = ({ message }: Pick<Finding, 'message'>): string => message.replaceAll('<*>', '…');
