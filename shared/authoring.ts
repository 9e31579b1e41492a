import * as z from 'zod';
import { type AttributeValue, chosenAttributesSchema } from './attributes.ts';
import type { DocumentStatus, DocumentType, Origin } from './documents.ts';
import { LIMITS } from './limits.ts';

export const AUTHORED_TYPES = ['case', 'article', 'faq', 'help'] as const;
export type AuthoredType = (typeof AUTHORED_TYPES)[number];

/** What is written from a document of each type. */
export const NEXT_TYPES: Record<DocumentType, AuthoredType[]> = {
  incident: ['case'],
  case: ['article', 'faq'],
  article: ['help'],
  faq: ['help'],
  help: [],
  community: ['article', 'faq'],
  wiki: ['article', 'faq'],
};

export const draftContentSchema = z.object({
  title: z.string().max(1_000),
  /** Markdown. Its section headed `Fix` becomes the document's resolution. */
  text: z.string().max(LIMITS.messageChars),
  attributes: chosenAttributesSchema,
});
export type DraftContent = z.infer<typeof draftContentSchema>;

export const PUBLISHED_STATUSES = ['internal', 'released'] as const;
export type PublishedStatus = (typeof PUBLISHED_STATUSES)[number];

export const DRAFT_STAGES = ['editing', 'in-review', 'published'] as const;

export interface DraftSummary {
  id: string;
  type: AuthoredType;
  title: string;
  /** The status of the version that searches find. It is `draft` until the first approval. */
  status: DocumentStatus;
  /** The state of the text that is being worked on. `published` means that searches find just this text. */
  stage: (typeof DRAFT_STAGES)[number];
  /** The status that the review is asked to grant. */
  requested: PublishedStatus | null;
  updated: string;
  hasConflict: boolean;
}

export interface Revision {
  number: number;
  saved: string;
  event: string;
  /** The user's name, on a hub. */
  author?: string;
  content: DraftContent;
}

/** An edit that was made without knowing of another. It is kept beside the text until someone chooses. */
export interface Conflict extends Pick<Revision, 'saved' | 'author' | 'content'> {
  id: string;
}

export interface Draft extends DraftSummary, DraftContent {
  origins: Origin[];
  /** The attributes of its origins and of its own text. */
  offered: AttributeValue[];
  /** The oldest first. */
  revisions: Revision[];
  conflicts: Conflict[];
  /** Changes with the content. */
  version: string;
}

/** Something in a text that customers probably should not see. */
export interface Disclosure {
  kind: keyof typeof DISCLOSURE_LABELS;
  where: string;
  text: string;
}

const DISCLOSURE_LABELS = {
  secret: 'a secret',
  customer: 'a customer’s name',
  address: 'a mail address',
  correspondent: 'a name from the original mail',
  personal: 'personal data',
  greeting: 'a greeting',
  signature: 'a signature or disclaimer',
  quote: 'a part of a mail',
  reference: 'an internal reference',
  placeholder: 'a placeholder',
};

export const describeDisclosure = ({ kind, where, text }: Disclosure): string =>
  `${where} has ${DISCLOSURE_LABELS[kind]}: ${text}`;

export interface DraftCheck {
  /** What must be filled in before a review. */
  gaps: string[];
  duplicates: Origin[];
  disclosures: Disclosure[];
}

export interface AttributeProposal extends Origin {
  proposalId: number;
  add: AttributeValue[];
  remove: AttributeValue[];
  reason: string;
  made: string;
}

export interface CountedDocument extends Origin {
  count: number;
}

export interface RecurringFault extends AttributeValue {
  count: number;
  /** The latest of its incidents, to write a case from. */
  examples: Origin[];
}

export interface KnowledgeOverview {
  /** By votes in favour. */
  helpful: CountedDocument[];
  /** By votes against that nobody has reviewed. */
  flagged: CountedDocument[];
  /** By how often searches have listed them. */
  outdated: CountedDocument[];
  recurring: RecurringFault[];
}

export function describeProgress({ stage, status, requested, hasConflict }: DraftSummary): string {
  if (hasConflict) return 'Has a conflict';
  if (stage === 'in-review')
    return requested === 'released' ? 'In review, for customers' : 'In review, for internal use';
  return stage === 'editing' && status !== 'draft' ? 'Has unpublished changes' : '';
}
