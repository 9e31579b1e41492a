// The part that a finding can play in a chain of failures, going by its words.
import {
  AFTERMATH,
  EXHAUSTION,
  FAILED_ANSWER,
  LOSS,
  MECHANISM,
  STRAIN,
  TOLERATED,
  UNREACHED,
  WRAPPER,
} from '../failures/vocabulary.ts';
import type { PlacedFinding } from './times.ts';

/** From the start of a chain to its end. */
const ROLES = [
  /** Memory, disk or the like ran out, or the process was killed. */
  'exhaustion',
  /** Something stalls or runs short. */
  'strain',
  /** The program's own work failed. */
  'own',
  /** The same, as a framework's catch-all tells it. */
  'caught',
  /** A peer was lost, or did not answer. */
  'unreached',
  /** A peer answered with a failure. */
  'answered',
  /** It says that something failed, and not what. */
  'wrapper',
  /** It comes of being stopped. */
  'aftermath',
  /** A warning that tells of no failure, or of one that the program got round. */
  'remark',
] as const;

export type Role = (typeof ROLES)[number];

/** What a failure says is in its start, and the patterns stay quick on a short text. */
const TEXT_CHARS = 1_000;
const EXCEPTION_TYPE = /[a-z](?:Exception|Error)\b/;

export const compareRoles = (a: Role, b: Role): number => ROLES.indexOf(a) - ROLES.indexOf(b);
export const isShortage = (role: Role): boolean => role === 'exhaustion' || role === 'strain';
export const isFailedCall = (role: Role): boolean => role === 'unreached' || role === 'answered';
/** It says enough to be the reason for another failure. */
export const mayBeCause = (role: Role): boolean => compareRoles(role, 'wrapper') < 0;
/** Its reason lies in another failure. */
export const isConsequence = (role: Role): boolean => isFailedCall(role) || role === 'wrapper' || role === 'aftermath';

export function findRole({ message, headline = '', severity, causeDepth }: PlacedFinding): Role {
  const text = `${headline.slice(0, TEXT_CHARS)}\n${message.slice(0, TEXT_CHARS)}`;
  const isMild = severity === 'warning';
  if (EXHAUSTION.test(text)) return 'exhaustion';
  if (isMild && TOLERATED.test(text)) return 'remark';
  // An exception's own words are those of a failure, even if they speak of slowness.
  if (!causeDepth && STRAIN.test(text)) return 'strain';
  if (AFTERMATH.test(headline || text)) return 'aftermath';
  if (UNREACHED.test(text) || LOSS.test(text)) return 'unreached';
  if (FAILED_ANSWER.test(text)) return 'answered';
  const saysWhat = Boolean(causeDepth) || MECHANISM.test(text) || EXCEPTION_TYPE.test(text);
  if (WRAPPER.test(message.slice(0, TEXT_CHARS))) return saysWhat ? 'caught' : 'wrapper';
  return isMild && !saysWhat ? 'remark' : 'own';
}
