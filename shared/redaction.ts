import * as z from 'zod';

export type SecretKind = 'password' | 'token' | 'private-key' | 'sign-in';
export type PersonalKind = 'mail' | 'phone' | 'card' | 'iban' | 'user' | 'host' | 'address' | 'mac';
export type RedactionKind = SecretKind | PersonalKind | 'repeated' | 'person' | 'remembered';

/** In the order in which a review lists them. */
export const REDACTION_LABELS: Record<RedactionKind, string> = {
  password: 'Passwords',
  token: 'Tokens and keys',
  'private-key': 'Private keys',
  'sign-in': 'Cookies and sign-in data',
  repeated: 'The same secrets elsewhere',
  remembered: 'Your words and patterns',
  person: 'Names of people and customers',
  user: 'User names',
  mail: 'Mail addresses',
  phone: 'Phone numbers',
  card: 'Card numbers',
  iban: 'IBANs',
  host: 'Hosts',
  address: 'IP addresses',
  mac: 'MAC addresses',
};

export const MOST_REDACTION_RULES = 500;

/** A word is found whatever its case. A pattern is a regular expression in RE2's syntax. */
export const redactionRuleSchema = z.object({
  kind: z.enum(['word', 'pattern']),
  text: z.string().trim().min(2).max(2_000),
});
export type RedactionRule = z.infer<typeof redactionRuleSchema>;

export interface ReplacedKind {
  kind: RedactionKind;
  count: number;
  /** A few of the places, as they read in the export. */
  examples: string[];
}

/** A string that looks random and that nothing marked as a secret. */
export interface Suspect {
  text: string;
  count: number;
  /** Where it first stands, and what is written before it. */
  file: string;
  before: string;
}

export interface ExportReview {
  replaced: ReplacedKind[];
  /** The likeliest to be secrets first. */
  suspects: Suspect[];
  /** How many more there are than are listed. */
  moreSuspects: number;
  /** The attachments that cannot be redacted. */
  leftOut: string[];
  rules: RedactionRule[];
}
